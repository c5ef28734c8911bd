import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect } from 'vitest';
import { temporaryFolder } from '../../support/folders.ts';
import { bytesOfPng } from '../../support/pictures.ts';

export const CLI = resolve('dist/cli.cjs');

export const fragment = (declarations, color) =>
  `precision highp float;\n${declarations}\nvoid main() {\n  gl_FragColor = ${color};\n}\n`;

/** A folder with these files, and ways to run the command there. */
export function commandIn(files) {
  const folder = temporaryFolder(files);
  const cpugl = (line) => folder.node([CLI, ...line.split(' ')]);
  function rendered(line, out = 'made/out.png') {
    expect(cpugl(`render ${line}`.replace('OUT', out))).toEqual({ status: 0, output: '' });
    return bytesOfPng(readFileSync(folder.path(out)));
  }
  return { folder, cpugl, rendered };
}
