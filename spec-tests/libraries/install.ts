import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const HERE = 'spec-tests/libraries';

/** Each exports `draw(canvas, assetUrl)`, which may give a canvas of its own. */
export const SCENES = readdirSync(`${HERE}/scenes`).map((file) => file.replace(/\.mjs$/, ''));

export const SIZE = { width: 256, height: 256 };

export const pictureOf = (scene) => `fixtures/libraries/${scene}.png`;

/** Makes a user's project of the folder, with the libraries, the scenes and their assets. */
export function installLibraries(folder, ...packages) {
  const dependencies = JSON.parse(readFileSync(`${HERE}/versions.json`, 'utf8'));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ dependencies }));
  cpSync(`${HERE}/scenes`, join(folder, 'scenes'), { recursive: true });
  cpSync('fixtures/libraries/assets', join(folder, 'public/assets'), { recursive: true });
  const flags = ['--ignore-scripts', '--no-audit', '--silent'];
  execFileSync('npm', ['install', ...flags, ...packages], { cwd: folder });
}
