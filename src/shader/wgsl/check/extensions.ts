/** The `enable` and `requires` directives. */
import { fail, unsupported } from '../diagnostics.ts';
import type * as Ast from '../syntax/ast.ts';

/** The language extensions that are implemented, as `wgslLanguageFeatures` lists them. */
export const LANGUAGE_FEATURES: readonly string[] = [
  'buffer_view',
  'fragment_depth',
  'immediate_address_space',
  'linear_indexing',
  'packed_4x8_integer_dot_product',
  'pointer_composite_access',
  'readonly_and_readwrite_storage_textures',
  'texture_and_sampler_let',
  'texture_formats_tier1',
  'uniform_buffer_standard_layout',
  'unrestricted_pointer_parameters',
];

const MISSING_LANGUAGE_FEATURES = ['subgroup_id', 'subgroup_uniformity'];

/** The device feature that each enable-extension needs. */
const DEVICE_FEATURES = new Map([['clip_distances', 'clip-distances']]);

const MISSING_EXTENSIONS = [
  'dual_source_blending',
  'f16',
  'primitive_index',
  'subgroup_size_control',
  'subgroups',
];

function refuse(name: Ast.Identifier, missing: readonly string[], kind: string): never {
  if (missing.includes(name.text)) unsupported(name, `the extension '${name.text}'`);
  return fail(name, `'${name.text}' is not ${kind}`);
}

/** Gives the extensions that the module enables. */
export function checkExtensions(
  { enables, requires }: Ast.TranslationUnit,
  features: ReadonlySet<string>,
): Set<string> {
  for (const name of enables) {
    const feature =
      DEVICE_FEATURES.get(name.text) ?? refuse(name, MISSING_EXTENSIONS, 'an extension to enable');
    if (!features.has(feature)) {
      fail(name, `'${name.text}' needs a device with the feature '${feature}'`);
    }
  }
  for (const name of requires) {
    if (LANGUAGE_FEATURES.includes(name.text)) continue;
    refuse(name, MISSING_LANGUAGE_FEATURES, 'a language extension');
  }
  return new Set(enables.map(({ text }) => text));
}
