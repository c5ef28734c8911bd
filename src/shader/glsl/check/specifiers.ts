/** Turns written types into types: structs, arrays and precision. */
import {
  arrayType,
  BASIC_TYPES,
  type Field,
  FLOAT,
  INT,
  isNumeric,
  structType,
  type Type,
  vectorType,
} from '../data-types.ts';
import { fail, LimitError, type Subject } from '../diagnostics.ts';
import { COMPILER_LIMITS } from '../limits.ts';
import type * as Syntax from '../parse/syntax.ts';
import { numberOf } from './constants.ts';
import type { Context } from './context.ts';
import { checkExpression } from './expressions.ts';

export interface Specified {
  readonly type: Type;
  /** Null for a type that has none. */
  readonly precision: string | null;
}

/** The type whose default precision applies: `float` for `mat3`. Null for bools and structs. */
function precisionFamily(type: Type): string | null {
  if (type.kind === 'sampler') return type.name;
  return isNumeric(type) && type.scalar !== 'bool' ? vectorType(type.scalar, 1).name : null;
}

/** Declares the struct, if the specifier defines one. */
export function checkSpecifier(context: Context, syntax: Syntax.TypeSpecifier): Specified {
  const { token, members } = syntax;
  const type = members ? defineStruct(context, token, members) : namedType(context, token);
  const family = precisionFamily(type);
  if (!family && syntax.precision)
    fail(syntax.precision, `${type.name} takes no precision qualifier`);
  const precision = family && (syntax.precision?.text ?? context.defaultPrecision(family));
  if (precision === undefined) {
    const remedy = `add 'precision mediump ${family};' before it`;
    context.diagnostics.attempt(() =>
      fail(token, `No precision specified for (${family}): ${remedy}`),
    );
  }
  return { type: withSize(context, type, syntax.size), precision: precision ?? null };
}

function namedType(context: Context, name: Subject): Type {
  const named = BASIC_TYPES.get(name.text) ?? context.find(name);
  if (!named || named.kind === 'variable' || named.kind === 'functions') {
    fail(name, 'syntax error: this is not the name of a type');
  }
  return named;
}

export function checkDefaultPrecision(context: Context, syntax: Syntax.TypeSpecifier): void {
  const { token, precision, size } = syntax;
  const type = BASIC_TYPES.get(token.text);
  if (!precision || size || (type !== FLOAT && type !== INT && type?.kind !== 'sampler')) {
    fail(token, 'a default precision is for float, int or a sampler type');
  }
  context.setDefaultPrecision(token.text, precision.text);
}

/** The type of something that holds a value, which is an array if it is given a `size`. */
export function objectType(
  context: Context,
  name: Subject,
  base: Type,
  size: Syntax.Expression | null,
): Type {
  if (base.kind === 'void') fail(name, "illegal use of type 'void'");
  return withSize(context, base, size);
}

function withSize(context: Context, element: Type, size: Syntax.Expression | null): Type {
  if (!size) return element;
  const { token } = size;
  if (element.kind === 'array' || element.kind === 'void') {
    fail(token, `there are no arrays of ${element.name}`);
  }
  const checked = checkExpression(context, size);
  const length = checked.type === INT ? numberOf(checked) : undefined;
  if (length === undefined) fail(token, 'array size must be a constant integer expression');
  if (length <= 0) fail(token, 'array size must be greater than zero');
  return withinLimits(token, arrayType(element, length));
}

function withinLimits(at: Subject, type: Type): Type {
  const { typeComponents, structNesting } = COMPILER_LIMITS;
  if (type.size + type.samplers > typeComponents) {
    throw new LimitError(at, `the number of components in ${type.name}`, typeComponents);
  }
  if (type.nesting > structNesting)
    throw new LimitError(at, 'the nesting of structs', structNesting);
  return type;
}

function defineStruct(context: Context, name: Subject, members: readonly Syntax.Variables[]): Type {
  const fields = new Map<string, Field>();
  for (const member of members) {
    if (member.type.members) fail(member.type.token, 'embedded struct definitions are not allowed');
    const { type: base, precision } = checkSpecifier(context, member.type);
    for (const { name: field, size, initializer } of member.declarators) {
      context.checkName(field);
      if (initializer) fail(field, 'a field cannot have an initializer');
      if (fields.has(field.text)) fail(field, 'duplicate field name in the struct');
      const type = objectType(context, field, base, size);
      fields.set(field.text, { name: field.text, type, precision });
    }
  }
  const type = structType(name.text, ++context.structs, [...fields.values()]);
  if (name.text !== 'struct') context.declare(name, type);
  return withinLimits(name, type);
}
