/** `getSupportedExtensions` and `getExtension`. */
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

const classes = new Map<ExtensionName, typeof Extension>();

/** Each class gets its constants when first wanted, which keeps that work out of start-up. */
function classOf(name: ExtensionName): typeof Extension {
  let type = classes.get(name);
  if (!type) {
    type = EXTENSION_CLASSES[name] ?? class extends Extension {};
    exposeInterface(type, name);
    defineConstants(type.prototype, constantsOf(name));
    classes.set(name, type);
  }
  return type;
}

function enable(state: State, name: ExtensionName): object {
  let extension = state.extensions.get(name);
  if (!extension) {
    extension = new (classOf(name))(INTERNAL, state);
    state.extensions.set(name, extension);
    for (const implied of impliedBy(name)) enable(state, implied);
  }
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
