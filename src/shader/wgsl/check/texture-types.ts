/** The names of texture types. */
import { fail } from '../diagnostics.ts';
import type * as Ast from '../syntax/ast.ts';
import { type TextureType, UNMEASURED } from '../types.ts';
import type { Context } from './context.ts';
import { checkScalar, enumerant, templates } from './type-names.ts';

type Dimension = TextureType['dimension'];
type Description = Pick<TextureType, 'dimension'> & {
  readonly family: 'sampled' | 'depth' | 'storage' | 'external';
  readonly multisampled?: boolean;
};

function family(prefix: string, name: Description['family'], dimensions: readonly Dimension[]) {
  return dimensions.map((dimension): [string, Description] => [
    prefix + dimension.replace('-', '_'),
    { family: name, dimension },
  ]);
}

const TEXTURES = new Map<string, Description>([
  ...family('texture_', 'sampled', ['1d', '2d', '2d-array', '3d', 'cube', 'cube-array']),
  ...family('texture_depth_', 'depth', ['2d', '2d-array', 'cube', 'cube-array']),
  ...family('texture_storage_', 'storage', ['1d', '2d', '2d-array', '3d']),
  ['texture_multisampled_2d', { family: 'sampled', dimension: '2d', multisampled: true }],
  ['texture_depth_multisampled_2d', { family: 'depth', dimension: '2d', multisampled: true }],
  ['texture_external', { family: 'external', dimension: '2d' }],
]);

const TEXEL_FORMAT = new RegExp(
  `^(?:${[
    'r(?:g|gba)?(?:8|16)[us](?:norm|int)',
    'r(?:g|gba)?(?:16float|32(?:uint|sint|float))',
    'bgra8unorm|rgb10a2u(?:norm|int)|rg11b10ufloat',
  ].join('|')})$`,
);

const ACCESS_MODES = ['read', 'write', 'read_write'] as const;

function checkStorage(context: Context, name: Ast.Name): NonNullable<TextureType['storage']> {
  const [first, second] = templates(name, 2);
  const [format, mode] = [enumerant(context, first), enumerant(context, second)];
  if (!TEXEL_FORMAT.test(format)) fail(first, 'expected a texel format');
  const access = ACCESS_MODES.find((one) => one === mode);
  return { format, access: access ?? fail(second, "expected 'read', 'write' or 'read_write'") };
}

/** Null if the name is not that of a texture type. */
export function checkTexture(context: Context, name: Ast.Name): TextureType | null {
  const { text } = name;
  const description = TEXTURES.get(text);
  if (!description) return null;
  const { family, dimension, multisampled = false } = description;
  const common = { kind: 'texture', dimension, multisampled, ...UNMEASURED } as const;
  if (family === 'sampled') {
    const sampled = checkScalar(context, name, ['f32', 'i32', 'u32'] as const);
    return { ...common, name: `${text}<${sampled}>`, sampled };
  }
  if (family === 'storage') {
    const storage = checkStorage(context, name);
    const { format, access } = storage;
    const sampled = format.endsWith('uint') ? 'u32' : format.endsWith('sint') ? 'i32' : 'f32';
    return { ...common, name: `${text}<${format}, ${access}>`, sampled, storage };
  }
  templates(name, 0);
  return family === 'depth'
    ? { ...common, name: text, sampled: 'depth' }
    : { ...common, name: text, sampled: 'f32', external: true };
}
