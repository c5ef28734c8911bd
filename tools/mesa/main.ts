/**
 * Runs the scenes in spec-tests/opengl/scenes on cpugl and on Mesa, and compares their pictures,
 * answers and errors. It needs a C compiler and Debian's libosmesa6-dev.
 *
 *   npm run compare:mesa -- [--record] [scene…]
 *
 * `--record` keeps Mesa's results in fixtures/opengl, which `npm test` compares with. A blank
 * picture, or an empty list of answers, has no file.
 */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import {
  MOST_UNLIKE_PIXELS,
  runScene,
  SCENES,
  unlikeLines,
  unlikePixels,
} from '../../spec-tests/opengl/scenes/index.ts';
import { SIZE } from '../../spec-tests/opengl/scenes/shapes.ts';
import { writeWhole } from '../../src/host/files.ts';
import { toPNG } from '../../src/host/images/png.ts';
import { ROOT } from '../build/entries.ts';
import { type Call, programOf } from './program.ts';

function runMesa(calls: readonly Call[]) {
  const folder = mkdtempSync(join(tmpdir(), 'cpugl-mesa-'));
  const [source, program, pixels] = ['scene.c', 'scene', 'pixels'].map((name) =>
    join(folder, name),
  );
  try {
    writeFileSync(source, programOf(calls, SIZE));
    try {
      execFileSync('cc', [source, '-o', program, '-lOSMesa'], { stdio: 'inherit' });
    } catch (cause) {
      throw new Error('The scene did not compile. Are cc and libosmesa6-dev installed?', { cause });
    }
    const [version, ...lines] = execFileSync(program, [pixels], { encoding: 'utf8' })
      .trim()
      .split('\n');
    return { version, lines, picture: { width: SIZE, height: SIZE, data: readFileSync(pixels) } };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const { values, positionals } = parseArgs({
  options: { record: { type: 'boolean' } },
  allowPositionals: true,
});
const names = positionals.length > 0 ? positionals : [...SCENES.keys()];
let [agreeing, version] = [0, ''];
for (const name of names) {
  if (!SCENES.has(name)) throw new Error(`There is no scene called ${name}`);
  const ours = runScene(SCENES.get(name));
  const mesa = runMesa(ours.calls);
  const pixels = unlikePixels(ours.picture.data, mesa.picture.data);
  const lines = unlikeLines(ours.lines, mesa.lines);
  const agrees = pixels <= MOST_UNLIKE_PIXELS && lines.length === 0;
  console.log(
    `${agrees ? 'ok  ' : 'FAIL'} ${name}: ${pixels} unlike pixels, ${mesa.lines.length} answers and errors`,
  );
  for (const line of lines) {
    const call = ours.calls[Number(line.split(' ')[1])];
    console.log(
      `       ${line}, from ${call.name}(${call.args.filter((arg) => typeof arg === 'number')})`,
    );
  }
  if (pixels > MOST_UNLIKE_PIXELS) {
    writeWhole(join(ROOT, 'out/mesa', `${name}.cpugl.png`), toPNG(ours.picture));
    writeWhole(join(ROOT, 'out/mesa', `${name}.mesa.png`), toPNG(mesa.picture));
    console.log('       Both pictures are in out/mesa.');
  }
  if (values.record) {
    const stem = join(ROOT, 'fixtures/opengl', name);
    if (mesa.picture.data.some(Boolean)) writeWhole(`${stem}.png`, toPNG(mesa.picture));
    if (mesa.lines.length > 0) writeWhole(`${stem}.txt`, Buffer.from(`${mesa.lines.join('\n')}\n`));
  }
  agreeing += Number(agrees);
  version = mesa.version;
}
console.log(`${agreeing} of ${names.length} scenes agree with ${version}`);
process.exitCode = agreeing === names.length ? 0 : 1;
