/** `getSupportedExtensions` and `getExtension`. */
import { methodBinder } from '../bound-methods.ts';
import { defineConstants, exposeInterface, INTERNAL } from '../idl.ts';
import type { State } from '../state/state.ts';
import { EXTENSION_CLASSES, Extension } from './methods.ts';
import { type ExtensionName, STACKGL_EXTENSIONS, WEB_EXTENSIONS } from './names.ts';
import { constantsOf, impliedBy } from './registry.ts';

/** These act on the context itself, so they outlive a loss. */
export const LASTING_EXTENSIONS: readonly ExtensionName[] = [
  'WEBGL_lose_context',
  ...STACKGL_EXTENSIONS,
];

interface Kind {
  readonly type: typeof Extension;
  readonly bind: (extension: Extension) => void;
}

const kinds = new Map<ExtensionName, Kind>();

/** Each class gets its constants when first wanted, which keeps that work out of start-up. */
function kindOf(name: ExtensionName): Kind {
  let kind = kinds.get(name);
  if (!kind) {
    const type = EXTENSION_CLASSES[name] ?? class extends Extension {};
    exposeInterface(type, name);
    defineConstants(type.prototype, constantsOf(name));
    kind = { type, bind: methodBinder(type) };
    kinds.set(name, kind);
  }
  return kind;
}

function enable(state: State, name: ExtensionName): object {
  const known = state.extensions.get(name);
  if (known) return known;
  const { type, bind } = kindOf(name);
  const extension = new type(INTERNAL, state);
  if (state.lifecycle.options.host.stackgl && name in EXTENSION_CLASSES) bind(extension);
  state.extensions.set(name, extension);
  for (const implied of impliedBy(name)) enable(state, implied);
  return extension;
}

export function supportedExtensions(state: State): ExtensionName[] | null {
  if (state.lost) return null;
  return [...WEB_EXTENSIONS, ...(state.lifecycle.options.host.stackgl ? STACKGL_EXTENSIONS : [])];
}

const asciiLowerCase = (text: string) => text.replace(/[A-Z]+/g, (run) => run.toLowerCase());

export function getExtension(state: State, wanted: string): object | null {
  const folded = asciiLowerCase(wanted);
  const name = supportedExtensions(state)?.find(
    (known) => known.length === folded.length && known.toLowerCase() === folded,
  );
  return name ? enable(state, name) : null;
}
