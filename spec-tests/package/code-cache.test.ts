/** The cache of compiled code on disk. Whatever state it is in, a program runs as it would without. */
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CacheFolder } from '../../src/host/loader/cache-folder.ts';
import { JEST, succeed, temporaryFolder, userProject } from '../support/folders.ts';

const DRAW = `const gl = require('cpugl')(1, 1);
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, 'void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 1.; }'],
    [gl.FRAGMENT_SHADER, 'void main() { gl_FragColor = vec4(0, 1, .2, 1); }'],
  ]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  gl.drawArrays(gl.POINTS, 0, 1);
  const pixel = new Uint8Array(4);
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);`;

const COUNT_HITS = `const vm = require('node:vm');
  let hits = 0;
  vm.Script = class extends vm.Script {
    constructor(source, options) {
      super(source, options);
      if (this.cachedDataRejected === false) hits++;
    }
  };`;

/** Vitest would take this file for one that names its environment. */
const ENVIRONMENT = ['@jest', 'environment'].join('-');

const project = userProject({
  'draw.cjs': `${COUNT_HITS} ${DRAW} console.log(JSON.stringify({ hits, pixel: [...pixel] }));`,
  'load.cjs': `require('cpugl')`,
  'killed.cjs': `${DRAW} setTimeout(() => process.kill(process.pid, 'SIGKILL'), 20);`,
});

/** Draws, in silence and rightly, and gives the number of files whose code came from the cache. */
function hitsIn(cache, flags = [], variables = {}) {
  const run = project.node([...flags, 'draw.cjs'], { CPUGL_CACHE: cache, ...variables });
  const { hits, pixel } = JSON.parse(succeed(run));
  expect(pixel).toEqual([0, 255, 51, 255]);
  return hits;
}

const filesIn = (folder) => fs.readdirSync(folder).map((name) => join(folder, name));
const versionsIn = (folder) => filesIn(folder).map((file) => fs.statSync(file).ino);

function filled() {
  const cache = temporaryFolder().path('cache');
  expect(hitsIn(cache)).toBe(0);
  return cache;
}

describe.skipIf(process.platform === 'win32')('the code cache', () => {
  test('the first process writes it for this user alone, and the next one only reads it', () => {
    const cache = filled();
    const written = versionsIn(cache);
    expect(written.length).toBeGreaterThan(1);
    for (const path of [cache, ...filesIn(cache)]) expect(fs.statSync(path).mode & 0o77).toBe(0);
    expect(hitsIn(cache)).toBe(written.length);
    expect(versionsIn(cache)).toEqual(written);
  });

  test('it is in the temporary folder unless it is moved or turned off', () => {
    const { root } = temporaryFolder();
    hitsIn('off', [], { TMPDIR: root });
    expect(fs.readdirSync(root)).toEqual([]);
    expect(fs.existsSync(project.path('off'))).toBe(false);
    hitsIn('', [], { TMPDIR: root });
    expect(fs.readdirSync(root)).toEqual([`cpugl.${process.geteuid()}.cache`]);
  });

  test('a process that draws adds to what one that only loaded has saved', () => {
    const cache = temporaryFolder().path('cache');
    const bytes = () => filesIn(cache).reduce((sum, file) => sum + fs.statSync(file).size, 0);
    succeed(project.node(['load.cjs'], { CPUGL_CACHE: cache }));
    const loaded = bytes();
    hitsIn(cache);
    expect(bytes()).toBeGreaterThan(loaded * 1.1);
  });

  test('a process that is killed after it has drawn, as by a test runner, has saved it', () => {
    const cache = temporaryFolder().path('cache');
    project.node(['killed.cjs'], { CPUGL_CACHE: cache });
    expect(hitsIn(cache)).toBeGreaterThan(1);
  });

  test('processes with other flags keep their code side by side', () => {
    const cache = filled();
    expect(hitsIn(cache, ['--no-opt'])).toBe(0);
    expect(hitsIn(cache, ['--no-opt'])).toBeGreaterThan(1);
    expect(hitsIn(cache)).toBeGreaterThan(1);
  });

  const flipped = (share) => (file) => {
    const bytes = fs.readFileSync(file);
    bytes[Math.floor(bytes.length * share)] ^= 1;
    fs.writeFileSync(file, bytes);
  };
  test.each([
    ['is empty', (file) => fs.truncateSync(file)],
    ['is cut short', (file) => fs.truncateSync(file, fs.statSync(file).size - 1)],
    ['is of other source', flipped(0.01)],
    ['has a wrong bit in its code', flipped(0.55)],
    ['others may write', (file) => fs.chmodSync(file, 0o666)],
  ])('a file that %s is replaced, not used', (_, spoil) => {
    const cache = filled();
    filesIn(cache).forEach(spoil);
    expect(hitsIn(cache)).toBe(0);
    expect(hitsIn(cache)).toBe(filesIn(cache).length);
  });

  test('a folder that cannot be made costs only time', () => {
    expect(hitsIn(project.path('draw.cjs/cache'))).toBe(0);
  });

  test('many copies that wait to save their code cause no warning', () => {
    const script = `for (let copy = 0; copy < 12; copy++) {
      require('cpugl');
      for (const file of Object.keys(require.cache)) delete require.cache[file];
    }`;
    const run = project.node(['-e', script], { CPUGL_CACHE: temporaryFolder().path('cache') });
    expect(succeed(run)).toBe('');
  });

  test('it keeps to the permission model', () => {
    const cache = temporaryFolder().path('cache');
    const permission = process.allowedNodeEnvironmentFlags.has('--permission')
      ? '--permission'
      : '--experimental-permission';
    hitsIn(cache, [permission, `--allow-fs-read=${project.root}/*`, '--no-warnings']);
    expect(fs.existsSync(cache)).toBe(false);
  });

  test('under Jest the code belongs to the realm of each test file, even with fs mocked', () => {
    const check = `test('realm', () => { ${DRAW}
      expect([...pixel]).toEqual([0, 255, 51, 255]);
      expect(gl.getParameter(gl.VIEWPORT)).toBeInstanceOf(Int32Array);
      expect(() => gl.enable()).toThrow(TypeError);
      expect('cpuglContext' in globalThis).toBe(false);
    });`;
    project.write({
      'node.test.js': check,
      'jsdom.test.js': `/** ${ENVIRONMENT} jsdom */\n${check}`,
      'mocked.test.js': `jest.mock('node:fs');\n${check}`,
    });
    const cache = temporaryFolder().path('cache');
    expect(succeed(project.node(JEST, { CPUGL_CACHE: cache }))).toContain('3 passed');
    expect(filesIn(cache).length).toBeGreaterThan(1);
  });
});

describe.skipIf(process.platform === 'win32')('its folder', () => {
  const whole = (file) => fs.readFileSync(file);
  const contents = () => [Buffer.from('code')];

  function withOneFile() {
    const path = temporaryFolder().path('cache');
    CacheFolder.at(path).write('one', contents);
    expect(`${CacheFolder.at(path).read('one', whole)}`).toBe('code');
    return path;
  }

  function linked(path) {
    fs.renameSync(path, `${path}.real`);
    fs.symlinkSync(`${path}.real`, path);
  }

  const isRoot = process.geteuid?.() === 0;
  test.each([
    ['a group may write', (path) => fs.chmodSync(path, 0o770)],
    ['is a link', linked],
    ...(isRoot ? [["is another user's", (path) => fs.chownSync(path, 1, 1)] as const] : []),
  ])('neither a folder nor a file that %s is used', (_, spoil) => {
    const path = withOneFile();
    spoil(path);
    CacheFolder.at(path).write('two', contents);
    expect(CacheFolder.at(path).read('one', whole)).toBeUndefined();
    expect(filesIn(path)).toHaveLength(1);

    const other = withOneFile();
    spoil(filesIn(other)[0]);
    expect(CacheFolder.at(other).read('one', whole)).toBeUndefined();
  });

  test('a write that fails leaves the old file, and nothing else', () => {
    const path = withOneFile();
    CacheFolder.at(path).write('one', () => [Buffer.from('new'), null]);
    expect(filesIn(path).map((file) => `${fs.readFileSync(file)}`)).toEqual(['code']);
  });

  test("past 32 MB its oldest files go, and the user's own stay", () => {
    const path = withOneFile();
    const [old] = filesIn(path);
    fs.truncateSync(old, 32 << 20);
    fs.writeFileSync(join(path, 'notes.txt'), 'mine');
    for (const file of filesIn(path)) fs.utimesSync(file, 1, 1);
    CacheFolder.at(path).write('two', contents);
    CacheFolder.at(path).prune();
    expect(fs.readdirSync(path).sort()).toEqual(['notes.txt', 'two.cpugl-code']);
  });
});
