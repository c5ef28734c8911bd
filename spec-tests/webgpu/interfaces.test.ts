/** The classes have the shape that WebGPU's Web IDL gives them. */
import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { create, globals } from '../../src/host/webgpu/index.ts';

const IDL = readFileSync('node_modules/@webref/idl/webgpu.idl', 'utf8');
const all = (pattern, text = IDL) => Array.from(text.matchAll(pattern), ([, found]) => found);
const bodyOf = (name) =>
  all(
    new RegExp(`interface (?:mixin )?${name}\\b[^{]*\\{([^}]*(?:\\{\\}[^}]*)*)\\n\\};`, 'g'),
  ).join('');
const withMixins = (name) =>
  [name, ...all(new RegExp(`^${name} includes (\\w+)`, 'gm'))].map(bodyOf).join('');
const INTERFACES = all(/^interface (?!mixin)(\w+)/gm);

const newDevice = async () => (await create().requestAdapter()).requestDevice();

test('globals has every interface and namespace', () => {
  expect(Object.keys(globals).sort()).toEqual([...INTERFACES, ...all(/^namespace (\w+)/gm)].sort());
});

test.each(INTERFACES)('%s has just its members, as enumerable properties', (name) => {
  const body = withMixins(name);
  const wanted = Object.fromEntries([
    ...all(/[\w>?] +(\w+)\(/g, body).map((method) => [method, 'method']),
    ...all(/attribute [^;]* (\w+);/g, body).map((attribute) => [attribute, 'read-write']),
    ...all(/readonly attribute [^;]* (\w+);/g, body).map((attribute) => [attribute, 'read-only']),
  ]);
  if (body.includes('setlike')) {
    wanted.size = 'read-only';
    for (const method of ['entries', 'forEach', 'has', 'keys', 'values']) wanted[method] = 'method';
  }
  const { prototype } = globals[name];
  const kindOf = (key) => {
    const { get, set } = Object.getOwnPropertyDescriptor(prototype, key);
    return set
      ? 'read-write'
      : get
        ? 'read-only'
        : typeof prototype[key] === 'function' && 'method';
  };
  expect(Object.fromEntries(Object.keys(prototype).map((key) => [key, kindOf(key)]))).toEqual(
    wanted,
  );

  const [parent = 'Object'] = all(new RegExp(`^interface ${name}\\s*: (\\w+)`, 'gm'));
  expect(Object.getPrototypeOf(prototype)).toBe((globals[parent] ?? globalThis[parent]).prototype);
  expect([prototype.constructor, prototype[Symbol.toStringTag]]).toEqual([globals[name], name]);
  if (!body.includes('constructor('))
    expect(() => new globals[name]()).toThrow('Illegal constructor');
});

test('an object has nothing of its own, and is printed with its attributes', async () => {
  const device = await newDevice();
  const buffer = device.createBuffer({ size: 16, usage: 8, label: 'a\ud800' });
  expect([Reflect.set(buffer, 'size', 4), Reflect.ownKeys(buffer)]).toEqual([false, []]);
  expect(buffer).toBeInstanceOf(globals.GPUBuffer);
  expect(inspect(buffer)).toMatch(/GPUBuffer.*size: 16,.*label: 'a\ufffd'/s);
  expect(inspect(new globals.GPUValidationError('why'))).toContain("message: 'why'");
  expect(inspect(device.features)).toContain('core-features-and-limits');
});

test('a feature brings those that it depends on, and a limit its kin', async () => {
  const device = await (await create().requestAdapter()).requestDevice({
    requiredFeatures: ['texture-compression-bc-sliced-3d'],
    requiredLimits: { maxStorageBuffersInVertexStage: 10 },
  });
  expect(device.features.has('texture-compression-bc')).toBe(true);
  expect(device.limits.maxStorageBuffersPerShaderStage).toBe(10);
});
