/** WebGL's constants, from the specifications' Web IDL and not from the code that is under test. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../build/entries.ts';

const IDL = join(ROOT, 'node_modules/@webref/idl');

/** Of the extensions that the package of IDL files lacks. */
const OTHERS = {
  VERTEX_ATTRIB_ARRAY_DIVISOR_ANGLE: 0x88fe,
  DEPTH_STENCIL_TEXTURE_MODE_WEBGL: 0x90ea,
  STENCIL_INDEX_WEBGL: 0x1901,
  POLYGON_MODE_WEBGL: 0x0b40,
  POLYGON_OFFSET_LINE_WEBGL: 0x2a02,
  LINE_WEBGL: 0x1b01,
  FILL_WEBGL: 0x1b02,
  MIRROR_CLAMP_TO_EDGE_EXT: 0x8743,
  DEPTH_CLAMP_EXT: 0x864f,
};

/** The core comes first, so that its names are the ones shown. */
const files = [
  'webgl1.idl',
  'webgl2.idl',
  ...readdirSync(IDL).filter((file) => /^(EXT|KHR|OES|WEBGL)_/.test(file)),
];

const VALUES = new Map<string, number>([
  ...files
    .flatMap((file) => [
      ...readFileSync(join(IDL, file), 'utf8').matchAll(/const GLenum (\w+)\s*= (\w+);/g),
    ])
    .map(([, name, value]) => [name, Number(value)] as const),
  ...Object.entries(OTHERS),
]);

export const names = (text: string) => text.trim().split(/\s+/);

export function enumValue(name: string): number {
  const value = VALUES.get(name);
  if (value === undefined) throw new Error(`WebGL has no constant ${name}`);
  return value;
}

export const enumName = (value: number) =>
  [...VALUES].find(([, known]) => known === value)?.[0] ?? String(value);

/** The constants as properties, of which a misspelt one throws. */
export const GL = new Proxy<Readonly<Record<string, number>>>(
  {},
  { get: (_, name: string) => enumValue(name) },
);
