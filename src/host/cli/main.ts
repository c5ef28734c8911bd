#!/usr/bin/env node
import { reasonOf } from '../files.ts';
import { check } from './check.ts';
import { render } from './render.ts';

const HELP = `Usage:
  cpugl render SHADER [options]   Draw a fragment shader, or Shadertoy's mainImage, over a picture
  cpugl check SHADER... [options] Compile shaders and print their errors

Options of render:
  --size WIDTHxHEIGHT     The size of the picture (default 512x512)
  --out FILE              The .png or .jpg to write (default: the shader's name, with .png)
  --uniform NAME=VALUES   Set a uniform, as in tint=1,0.5,0; may be repeated
  --texture NAME=FILE     Give an image file to a sampler2D; may be repeated
  --scissor X,Y,W,H       Draw only in this box, counted from the lower left corner

Options of check:
  --stage vertex|fragment The stage of files whose name and text do not tell
  --link                  Also link the two shaders to each other

The exit code is 1 if a shader has an error, and 2 if the command cannot be carried out.`;

/** Each says whether the shaders were good, and throws if it cannot do its job. */
const COMMANDS = new Map([
  ['render', render],
  ['check', check],
]);

function run([name, ...args]: string[]): number {
  if ([name, ...args].some((arg) => arg === '--help' || arg === '-h') || name === 'help') {
    console.log(HELP);
    return 0;
  }
  const command = COMMANDS.get(name);
  if (!command) {
    console.error(name ? `cpugl: "${name}" is not a command\n\n${HELP}` : HELP);
    return 2;
  }
  try {
    return command(args) ? 0 : 1;
  } catch (error) {
    console.error(`cpugl ${name}: ${reasonOf(error)}`);
    return 2;
  }
}

process.exitCode = run(process.argv.slice(2));
