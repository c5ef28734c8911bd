/** `getSupportedExtensions` and `getExtension`. */
import { methodBinder } from '../bound-methods.ts';
import { asConstants, exposeInterface, INTERNAL } from '../idl.ts';
import type { Lifecycle } from '../lifecycle.ts';
import type { State } from '../state/state.ts';
import { Extension } from './extension.ts';
import { EXTENSION_CLASSES } from './face.ts';
import { type ExtensionName, STACKGL_EXTENSIONS } from './names.ts';
import { constantsOf, impliedBy } from './registry.ts';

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
    Object.defineProperties(type.prototype, asConstants(constantsOf(name)));
    kind = { type, bind: methodBinder(type) };
    kinds.set(name, kind);
  }
  return kind;
}

function enable(lifecycle: Lifecycle, name: ExtensionName): object {
  const { state } = lifecycle;
  const known = state.extensions.get(name);
  if (known) return known;
  const { type, bind } = kindOf(name);
  const extension = new type(INTERNAL, lifecycle);
  if (state.lifecycle.options.host.stackgl && name in EXTENSION_CLASSES) bind(extension);
  state.addExtension(name, extension);
  for (const implied of impliedBy(name)) {
    if (!state.has(implied)) enable(lifecycle, implied);
  }
  return extension;
}

export function supportedExtensions(state: State): ExtensionName[] | null {
  if (state.lost) return null;
  const { stackgl } = state.lifecycle.options.host;
  return [...state.version.extensions, ...(stackgl ? STACKGL_EXTENSIONS : [])];
}

const asciiLowerCase = (text: string) => text.replace(/[A-Z]+/g, (run) => run.toLowerCase());

function inAnyCase(names: readonly ExtensionName[], wanted: string): ExtensionName | undefined {
  const folded = asciiLowerCase(wanted);
  return names.find((known) => known.length === folded.length && known.toLowerCase() === folded);
}

export function getExtension(lifecycle: Lifecycle, wanted: string): object | null {
  const names = supportedExtensions(lifecycle.state) ?? [];
  const name = names.includes(wanted as ExtensionName)
    ? (wanted as ExtensionName)
    : inAnyCase(names, wanted);
  return name ? enable(lifecycle, name) : null;
}
