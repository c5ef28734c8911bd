import { Builder } from '../../ir/builder.ts';
import type { Vector } from '../../ir/library.ts';
import { builtInVariable } from '../built-ins/variables.ts';
import { BASIC_TYPES, type Member, type StructType, type Type } from '../data-types.ts';
import { type Diagnostics, fail, LimitError, type Subject } from '../diagnostics.ts';
import { COMPILER_LIMITS } from '../limits.ts';
import { vocabularyOf } from '../parse/vocabulary.ts';
import type { Preprocessed } from '../preprocess/preprocessor.ts';
import type { Declare, Port, Qualifier, UserFunction, Variable } from '../tree.ts';
import type { CompileOptions, GlslExtension } from '../types.ts';
import {
  inStage,
  inVersion,
  type Language,
  onlyIn,
  otherVersion,
  PLATFORMS,
  type Platform,
} from '../versions.ts';

/** The functions of one name, by the keys of their parameters' types joined with commas. */
export interface Overloads {
  readonly kind: 'functions';
  readonly bySignature: Map<string, UserFunction>;
}

/** A member of a uniform block that has no instance name. */
interface BareMember {
  readonly kind: 'member';
  readonly block: Variable;
  readonly member: Member;
}

/** Variables, structs, blocks and functions share one name space. */
export type Named =
  Variable | BareMember | StructType | Overloads | { readonly kind: 'block name' };

interface Scope {
  readonly outer: Scope | null;
  readonly names: Map<string, Named>;
  /** The default precision of `float`, `int` and each sampler type. */
  precisions: ReadonlyMap<string, string>;
}

const RESERVED_NAME = /^(?:gl_|webgl_|_webgl_)|__/;

const PLAIN_PORT: Port = { interpolation: 'smooth', centroid: false, location: null };

export function newVariable(
  name: Subject,
  type: Type,
  qualifier: Qualifier,
  precision: string | null,
  value: Vector | null = null,
): Variable {
  const flags = { port: PLAIN_PORT, invariant: false, used: false, written: false };
  return { kind: 'variable', name, type, qualifier, precision, value, ...flags };
}

/** What the checker knows at its place in a shader. */
export class Context {
  /** Evaluates constant expressions. It is never given anything but constants. */
  readonly folder: Builder;
  readonly language: Language;
  readonly platform: Platform;
  readonly globals = new Map<string, Variable>();
  readonly functions: UserFunction[] = [];
  /** How many colours the shader can write. */
  readonly drawBuffers: number;
  /** The function whose body is being checked. */
  function: UserFunction | null = null;
  /** Constant arrays that are indexed at run time, by their values. */
  readonly tables = new Map<Vector, Declare>();
  /** The built-in variables that the source declares again. */
  readonly redeclared = new Set<Variable>();
  /** The lengths of the arrays of distances, so far. */
  readonly distances = new Map<string, number>();
  /** How the uniform blocks from here on store matrices, unless they say. */
  rowMajor = false;
  /** How many switches are open. */
  switches = 0;
  /** The innermost loop. */
  loop: { continues: boolean } | null = null;
  colorOutputs = 0;
  structs = 0;
  expressionDepth = 0;
  private scope: Scope;
  private work = 0;

  constructor(
    readonly options: CompileOptions,
    readonly directives: Omit<Preprocessed, 'tokens'>,
    readonly diagnostics: Diagnostics,
  ) {
    this.language = directives.language;
    this.platform = PLATFORMS[options.newestVersion];
    this.folder = new Builder(options.stage);
    this.drawBuffers = directives.extensions.has('GL_EXT_draw_buffers')
      ? options.limits.maxDrawBuffers
      : 1;
    const precisions = new Map([
      ['int', options.stage === 'vertex' ? 'highp' : 'mediump'],
      ['sampler2D', 'lowp'],
      ['samplerCube', 'lowp'],
    ]);
    if (options.stage === 'vertex') precisions.set('float', 'highp');
    this.scope = { outer: null, names: new Map(), precisions };
  }

  get atGlobalScope(): boolean {
    return this.scope.outer === null;
  }

  inScope<T>(check: () => T): T {
    const outer = this.scope;
    this.scope = { outer, names: new Map(), precisions: outer.precisions };
    try {
      return check();
    } finally {
      this.scope = outer;
    }
  }

  /** What the innermost scope declares. */
  get locals(): Iterable<Named> {
    return this.scope.names.values();
  }

  basicType({ text }: Subject): Type | undefined {
    return vocabularyOf(this.language.version).types.has(text) ? BASIC_TYPES.get(text) : undefined;
  }

  find(name: Subject): Named | undefined {
    for (let scope: Scope | null = this.scope; scope; scope = scope.outer) {
      const named = scope.names.get(name.text);
      if (named) return named;
    }
    return name.text.startsWith('gl_')
      ? (this.globals.get(name.text) ?? this.builtIn(name))
      : undefined;
  }

  declare(name: Subject, named: Named): void {
    this.checkName(name);
    if (this.scope.names.has(name.text)) fail(name, 'redefinition');
    this.scope.names.set(name.text, named);
    if (named.kind === 'variable' && this.atGlobalScope) this.globals.set(named.name.text, named);
  }

  checkName(name: Subject): void {
    const reserved = RESERVED_NAME.exec(name.text);
    if (reserved) fail(name, `names with '${reserved[0]}' there are reserved`);
  }

  defaultPrecision(type: string): string | undefined {
    return this.scope.precisions.get(type);
  }

  setDefaultPrecision(type: string, precision: string): void {
    this.scope.precisions = new Map(this.scope.precisions).set(type, precision);
  }

  requireExtension(use: Subject, extension: GlslExtension | undefined): void {
    if (!extension) return;
    const behavior = this.directives.extensions.get(extension);
    if (behavior === 'warn') this.diagnostics.warn(use, `extension ${extension} is being used`);
    if (behavior) return;
    const available = this.options.extensions.has(extension);
    const remedy = available ? '' : ', after getExtension has enabled it on the context';
    fail(use, `it needs '#extension ${extension} : enable'${remedy}`);
  }

  /** Counts the components of a folded constant. */
  spend(at: Subject, components: number): void {
    this.work += components;
    if (this.work > COMPILER_LIMITS.work) {
      throw new LimitError(at, 'the number of constant components', COMPILER_LIMITS.work);
    }
  }

  private builtIn(name: Subject): Variable | undefined {
    const found = builtInVariable(name.text, this.options, this.drawBuffers);
    if (!found || !inStage(found, this.options.stage)) return undefined;
    if (!inVersion(found, this.language.version))
      fail(name, `undeclared identifier: ${onlyIn(otherVersion(this.language))}`);
    this.requireExtension(name, found.extension);
    const value = found.value === undefined ? null : [this.folder.constant('i32', found.value)];
    const variable = newVariable(name, found.type, found.qualifier, null, value);
    variable.invariant = this.directives.allInvariant && this.options.stage === 'vertex';
    this.globals.set(name.text, variable);
    return variable;
  }
}
