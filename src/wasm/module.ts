/**
 * Assembles functions into a module. Every module imports `env.memory`, and every
 * function takes 32-bit integers and returns nothing: results travel through memory.
 */
import { sized, unsigned } from './bytes.ts';
import { when } from './control.ts';
import { encodeFunction } from './encode-function.ts';
import { emit, type Node, record } from './graph.ts';
import { control, I32, i32, type ValueType, v128 } from './instructions.ts';
import { Word, type WordLike, word } from './word.ts';

export const PAGE_BYTES = 65_536;
export const MAX_PAGES = 65_536;
/** A function's type index is its number of parameters. */
const TYPE_COUNT = 8;

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { custom: 0, type: 1, import: 2, function: 3, global: 6, export: 7, code: 10 };
const KIND = { function: 0, table: 1, memory: 2 };
const FUNCTION_NAMES = 1;
const FUNCTION_TYPE = 0x60;
const FUNCTION_REFERENCE = 0x70;
const MUTABLE = 1;
const LIMITS = { open: 0, bounded: 1, shared: 3 };

const TYPES = section(SECTION.type, Array.from({ length: TYPE_COUNT }, functionType));
const [OWN_MEMORY, SHARED_MEMORY] = [LIMITS.bounded, LIMITS.shared].map((limits) =>
  importEntry('memory', [KIND.memory, limits, 1].concat(unsigned(MAX_PAGES))),
);

/** Emits a call to a function of the same module. */
export type Call = (...values: WordLike[]) => void;

interface Definition {
  readonly name: string;
  readonly parameters: number;
  readonly body: readonly number[];
  /** False for a piece of another function. */
  readonly isExported: boolean;
}

export class ModuleBuilder {
  private readonly functions: Definition[] = [];
  private globals: readonly ValueType[] = [];
  private readonly imports: number[][] = [];
  private importedFunctions = 0;

  /** Imports `env.<name>`. It must come before any `define`. */
  importFunction(name: string, parameters: number): Call {
    this.imports.push(importEntry(name, [KIND.function, parameters]));
    return caller(this.importedFunctions++);
  }

  /** Imports `env.table`, and gives a way to call the function at a slot of it. */
  importTable(): (slot: Word, ...values: WordLike[]) => void {
    this.imports.push(importEntry('table', [KIND.table, FUNCTION_REFERENCE, LIMITS.open, 0]));
    return (slot, ...values) => {
      emit(control.callIndirect, nodesOf([...values, slot]), [values.length, 0]);
    };
  }

  /** `build` declares one parameter for each of the function's own. */
  define(name: string, build: (...parameters: Word[]) => void): Call {
    return this.add(name, build.length, (parameters) => build(...parameters));
  }

  /** The same, for a function that goes straight to its end when its first argument is zero. */
  defineSkippable(name: string, build: (...parameters: Word[]) => void): Call {
    return this.add(name, build.length, (all) => when(all[0], () => build(...all)));
  }

  private add(name: string, parameters: number, build: (parameters: Word[]) => void): Call {
    const recording = record(parameters, (nodes) => build(nodes.map((one) => new Word(one))));
    const first = this.importedFunctions + this.functions.length;
    const { bodies, globals } = encodeFunction(recording, first, this.globals.length);
    this.globals = this.globals.concat(globals);
    for (const [at, body] of bodies.entries()) {
      const isExported = at === bodies.length - 1;
      this.functions.push({ name, parameters, body, isExported });
    }
    return caller(first + bodies.length - 1);
  }

  encode(label: string, sharedMemory: boolean): Uint8Array<ArrayBuffer> {
    const { functions, importedFunctions: first } = this;
    const memory = sharedMemory ? SHARED_MEMORY : OWN_MEMORY;
    const exports = functions.flatMap(({ name, isExported }, at) =>
      isExported ? [text(name).concat([KIND.function], unsigned(first + at))] : [],
    );
    // These let profilers and stack traces tell routines apart.
    const names = functions.map(({ name }, at) =>
      unsigned(first + at).concat(text(`${label}.${name}`)),
    );
    const bytes = HEADER.concat(
      TYPES,
      section(SECTION.import, [memory].concat(this.imports)),
      section(
        SECTION.function,
        functions.map(({ parameters }) => [parameters]),
      ),
      section(SECTION.global, [this.globals.flatMap(globalEntry)], this.globals.length),
      section(SECTION.export, exports),
      section(
        SECTION.code,
        functions.map(({ body }) => sized(body)),
      ),
      [SECTION.custom],
      sized(text('name').concat(section(FUNCTION_NAMES, names))),
    );
    return new Uint8Array(bytes);
  }
}

export function encodeModule(
  label: string,
  sharedMemory: boolean,
  define: (module: ModuleBuilder) => void,
): Uint8Array<ArrayBuffer> {
  const builder = new ModuleBuilder();
  define(builder);
  return builder.encode(label, sharedMemory);
}

function caller(index: number): Call {
  return (...values) => {
    emit(control.call, nodesOf(values), unsigned(index));
  };
}

/** Entries that may be very many come joined, with their `count`. */
function section(
  id: number,
  entries: readonly (readonly number[])[],
  count = entries.length,
): number[] {
  const content = unsigned(count).concat(...entries);
  return [id].concat(unsigned(content.length), content);
}

function importEntry(name: string, description: readonly number[]): number[] {
  return text('env').concat(text(name), description);
}

function globalEntry(type: ValueType): number[] {
  const zero =
    type === I32 ? [...i32.const.opcode, 0] : [...v128.const.opcode, ...Array(16).fill(0)];
  return [type, MUTABLE, ...zero, ...control.end.opcode];
}

function nodesOf(values: readonly WordLike[]): Node[] {
  return values.map((value) => word(value).node);
}

function functionType(_: unknown, parameters: number): number[] {
  return [FUNCTION_TYPE, parameters, ...new Array<number>(parameters).fill(I32), 0];
}

function text(name: string): number[] {
  const bytes = [name.length];
  for (let at = 0; at < name.length; at++) bytes.push(name.charCodeAt(at));
  return bytes;
}
