/** Declarations of values and variables, in a function or in the module. */
import { numberOf } from '../constants.ts';
import { fail } from '../diagnostics.ts';
import type * as Ast from '../syntax/ast.ts';
import {
  type Expression,
  type Local,
  type Override,
  Phase,
  type Private,
  type Resource,
  rootOf,
  type Shared,
  type Statement,
} from '../tree.ts';
import { BOOL, isPlain, runtimeTail } from '../types.ts';
import { checkAttributes, integerAttribute } from './attributes.ts';
import type { Context } from './context.ts';
import { checkValue } from './expressions.ts';
import { checkSpace, checkType, requireStorable } from './type-names.ts';
import { concrete, convert, requireConstructible } from './values.ts';

const LARGEST_ID = 0xffff;

/** `latest` is the last phase in which the initial value may become known. */
function checkInitial(context: Context, node: Ast.Variable, latest: number) {
  const { name, kind } = node;
  const declared = node.type && checkType(context, node.type);
  const what = `the value of '${name.text}'`;
  let initial: Expression | null = node.initial && checkValue(context, node.initial);
  if (initial && initial.phase > latest) {
    const when = latest === Phase.Constant ? 'a constant' : 'a constant or override';
    fail(initial.span, `${what} must be ${when} expression`);
  }
  if (initial && declared) initial = convert(context, initial, declared, what);
  else if (initial && kind !== 'const') initial = concrete(context, initial);
  const type = declared ?? initial?.type ?? fail(name, `'${name.text}' needs a type or a value`);
  return { name: name.text, span: name, type, initial };
}

function spaceOf(context: Context, { templates }: Ast.Variable) {
  if (templates.length > 2) fail(templates[2], "'var' takes an address space and an access mode");
  return templates.length > 0 ? checkSpace(context, templates[0], templates[1]) : null;
}

export function declareConstant(context: Context, node: Ast.Variable): void {
  const { initial } = checkInitial(context, node, Phase.Constant);
  if (initial) context.declare(node.name, { kind: 'const', value: initial });
}

export function checkAssertion(context: Context, node: Ast.Assertion): void {
  const condition = convert(context, checkValue(context, node.condition), BOOL, 'an assertion');
  if (condition.kind !== 'constant') fail(node.condition, 'an assertion must be constant');
  if (!numberOf(condition.values[0])) fail(node, 'the assertion is false');
}

export function declareLocal(context: Context, node: Ast.Variable): Statement {
  const kind = node.kind === 'let' ? 'let' : 'var';
  if ((spaceOf(context, node)?.space ?? 'function') !== 'function') {
    fail(node.templates[0], "a variable in a function is in the address space 'function'");
  }
  const { initial, ...declared } = checkInitial(context, node, Phase.Runtime);
  const isPointer = kind === 'let' && declared.type.kind === 'pointer';
  if (kind === 'var' || isPlain(declared.type))
    requireConstructible(node, declared.type, `a '${kind}'`);
  const local: Local = {
    kind,
    ...declared,
    root: isPointer && initial ? rootOf(initial) : undefined,
  };
  context.declare(node.name, local);
  return { kind: 'declare', local, initial };
}

export function checkOverride(context: Context, node: Ast.Variable): Override {
  const id = integerAttribute(context, checkAttributes(node, ['id'], 'an override'), 'id');
  if (id !== undefined && id > LARGEST_ID) fail(node, `@id must be at most ${LARGEST_ID}`);
  const declared = checkInitial(context, node, Phase.Override);
  if (declared.type.kind !== 'scalar') {
    fail(node, `an override must be a scalar, not ${declared.type.name}`);
  }
  return { kind: 'override', ...declared, key: String(id ?? declared.name), uses: context.uses };
}

export function checkGlobalVariable(
  context: Context,
  node: Ast.Variable,
): Private | Shared | Resource {
  const where = spaceOf(context, node);
  const { space, access } = where ?? ({ space: 'handle', access: 'read' } as const);
  const declared = checkInitial(context, node, Phase.Override);
  const { type } = declared;
  if (space === 'function')
    fail(node, "the address space 'function' is for a function's variables");
  const isRuntimeSized = type.kind === 'buffer' ? type.name === 'buffer' : runtimeTail(type);
  if (isRuntimeSized && space !== 'storage') {
    fail(node, `only a variable in 'storage' can be runtime-sized, as ${type.name} is`);
  }
  if (where) requireStorable(node, where, type);
  else if (type.kind !== 'texture' && type.kind !== 'sampler') {
    fail(node, `a module's variable of ${type.name} needs an address space, as in var<private>`);
  }
  if (space === 'private') {
    checkAttributes(node, [], 'a private variable');
    requireConstructible(node, type, 'a private variable');
    return { kind: 'private', ...declared, uses: context.uses };
  }
  if (space === 'workgroup') {
    checkAttributes(node, [], 'a workgroup variable');
    if (node.initial) fail(node.initial, 'a workgroup variable cannot have an initial value');
    return { kind: 'workgroup', ...declared, uses: context.uses };
  }
  if (node.initial) fail(node.initial, 'a resource cannot have an initial value');
  if (space === 'immediate') {
    checkAttributes(node, [], 'immediate data');
    return { kind: 'resource', ...declared, space, access, group: -1, binding: -1 };
  }
  const attributes = checkAttributes(node, ['group', 'binding'], 'a resource');
  const [group, binding] = ['group', 'binding'].map(
    (name) =>
      integerAttribute(context, attributes, name) ??
      fail(node, `'${declared.name}' needs both @group and @binding`),
  );
  const own = type.kind === 'buffer' ? { ...type } : type;
  return { kind: 'resource', ...declared, type: own, space, access, group, binding };
}
