/** Turns written types into types: structs, arrays and precision. */
import {
  arrayType,
  type Field,
  FLOAT,
  INT,
  isNumeric,
  structType,
  type Type,
} from '../data-types.ts';
import { fail, LimitError, type Subject } from '../diagnostics.ts';
import { COMPILER_LIMITS } from '../limits.ts';
import type * as Syntax from '../parse/syntax.ts';
import { vocabularyOf } from '../parse/vocabulary.ts';
import { onlyIn, otherVersion } from '../versions.ts';
import { isInteger, numberOf } from './constants.ts';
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
  if (!isNumeric(type) || type.scalar === 'bool') return null;
  return type.scalar === 'f32' ? 'float' : 'int';
}

/** Declares the struct, if the specifier defines one. The type is without the specifier's size. */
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
  return { type, precision: precision ?? null };
}

export function namedType(context: Context, name: Subject): Type {
  const basic = context.basicType(name);
  if (basic) return basic;
  const named = context.find(name);
  if (named?.kind === 'struct') return named;
  const other = otherVersion(context.language);
  const hint = vocabularyOf(other).types.has(name.text) ? `: ${onlyIn(other)}` : '';
  return fail(name, `syntax error: this is not the name of a type${hint}`);
}

export function checkDefaultPrecision(context: Context, syntax: Syntax.TypeSpecifier): void {
  const { token, precision, size } = syntax;
  const type = context.basicType(token);
  if (!precision || size || (type !== FLOAT && type !== INT && type?.kind !== 'sampler')) {
    fail(token, 'a default precision is for float, int or a sampler type');
  }
  context.setDefaultPrecision(token.text, precision.text);
}

/**
 * The type of something that holds a value. It is an array if a size follows its type or its name;
 * `[]` takes the `implied` length.
 */
export function objectType(
  context: Context,
  name: Subject,
  base: Type,
  [afterType, afterName]: readonly (Syntax.ArraySize | null)[],
  implied?: number,
): Type {
  if (base.kind === 'void') fail(name, "illegal use of type 'void'");
  return withSize(context, withSize(context, base, afterType, implied), afterName, implied);
}

export function withSize(
  context: Context,
  element: Type,
  size: Syntax.ArraySize | null,
  implied?: number,
): Type {
  if (!size) return element;
  const { token } = size.length ?? size;
  if (element.kind === 'array' || element.kind === 'void') {
    fail(token, `there are no arrays of ${element.name}`);
  }
  const length = size.length ? constantLength(context, size.length) : implied;
  if (length === undefined) fail(token, 'the array needs a size, or an array to initialize it');
  if (length <= 0) fail(token, 'array size must be greater than zero');
  return withinLimits(token, arrayType(element, length));
}

function constantLength(context: Context, syntax: Syntax.Expression): number {
  const checked = checkExpression(context, syntax);
  const length = isInteger(checked.type) ? numberOf(checked) : undefined;
  return length ?? fail(syntax.token, 'array size must be a constant integer expression');
}

export function withinLimits(at: Subject, type: Type): Type {
  const { typeComponents, structNesting } = COMPILER_LIMITS;
  if (type.size + type.samplers > typeComponents) {
    throw new LimitError(at, `the number of components in ${type.name}`, typeComponents);
  }
  if (type.nesting > structNesting)
    throw new LimitError(at, 'the nesting of structs', structNesting);
  return type;
}

/** Of a struct or a block. `qualify` checks a member's qualifiers, and gives what they add. */
export function checkFields(
  context: Context,
  members: readonly Syntax.Variables[],
  qualify: (qualifiers: Syntax.Qualifiers) => Partial<Field>,
): Field[] {
  const fields = new Map<string, Field>();
  for (const member of members) {
    if (member.type.members) fail(member.type.token, 'embedded struct definitions are not allowed');
    const added = qualify(member.qualifiers);
    const { type: base, precision } = checkSpecifier(context, member.type);
    for (const { name: field, size, initializer } of member.declarators) {
      context.checkName(field);
      if (initializer) fail(field, 'a field cannot have an initializer');
      if (fields.has(field.text)) fail(field, 'duplicate field name in the struct');
      const type = objectType(context, field, base, [member.type.size, size]);
      fields.set(field.text, { name: field.text, type, precision, ...added });
    }
  }
  return [...fields.values()];
}

function defineStruct(context: Context, name: Subject, members: readonly Syntax.Variables[]): Type {
  const fields = checkFields(context, members, ({ first }) =>
    first ? fail(first, "a struct's field takes no qualifier but a precision") : {},
  );
  const type = structType(name.text, ++context.structs, fields);
  if (name.text !== 'struct') context.declare(name, type);
  return withinLimits(name, type);
}
