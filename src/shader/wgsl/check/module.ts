import { fail } from '../diagnostics.ts';
import type * as Ast from '../syntax/ast.ts';
import { type EntryPoint, type Fn, type Module, newUses } from '../tree.ts';
import { hasFixedSize, type MemberDescription, structOf, type Type } from '../types.ts';
import { checkAliasing } from './aliasing.ts';
import {
  applyFilters,
  checkAttributes,
  checkIo,
  IO_ATTRIBUTES,
  integerAttribute,
} from './attributes.ts';
import { Context } from './context.ts';
import { checkExtensions } from './extensions.ts';
import { checkFunction } from './functions.ts';
import { checkType, withinTypeLimits } from './type-names.ts';
import { checkUniformity } from './uniformity.ts';
import {
  checkAssertion,
  checkGlobalVariable,
  checkOverride,
  declareConstant,
} from './variables.ts';

const MOST_MEMBERS = 16_383;

/** Declarations may come in any order. This walk keeps its own stack, as chains can be long. */
function inDependencyOrder(globals: readonly Ast.Global[]): Set<Ast.Global> {
  const byName = new Map<string, Ast.Global>();
  for (const global of globals) {
    if (!('name' in global.declaration)) continue;
    const { name } = global.declaration;
    if (byName.has(name.text)) fail(name, `'${name.text}' is declared twice`);
    byName.set(name.text, global);
  }
  const ordered = new Set<Ast.Global>();
  const started = new Set<Ast.Global>();
  for (const first of globals) {
    const stack = ordered.has(first) ? [] : [{ global: first, next: 0 }];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      started.add(top.global);
      const mention = top.global.mentions[top.next++];
      if (!mention) {
        ordered.add(top.global);
        stack.pop();
        continue;
      }
      const global = byName.get(mention.text);
      if (!global || ordered.has(global)) continue;
      if (started.has(global)) fail(mention, `'${mention.text}' depends on itself`);
      stack.push({ global, next: 0 });
    }
  }
  return ordered;
}

function checkMember(context: Context, node: Ast.Field, isLast: boolean): MemberDescription {
  const type = checkType(context, node.type);
  const isRuntimeSized = type.kind === 'array' && !type.sizedBy;
  if (!hasFixedSize(type) && !(isLast && isRuntimeSized)) {
    const which = isRuntimeSized ? 'only the last member' : 'no member';
    fail(node.type, `${which} of a structure can be ${type.name}`);
  }
  const attributes = checkAttributes(node, [...IO_ATTRIBUTES, 'align', 'size'], 'a member');
  const align = integerAttribute(context, attributes, 'align', type.align);
  if (align && align & (align - 1)) fail(node.name, `@align(${align}) is not a power of two`);
  const size = integerAttribute(context, attributes, 'size', type.size);
  if (size && !hasFixedSize(type)) fail(node.name, 'a runtime-sized array has no @size');
  return { name: node.name.text, type, align, size, io: checkIo(context, attributes, type) };
}

function checkStruct(context: Context, node: Ast.Struct): Type {
  const { length } = node.members;
  if (length === 0 || length > MOST_MEMBERS) {
    fail(node.name, `a structure has from 1 to ${MOST_MEMBERS} members, not ${length}`);
  }
  const names = new Set<string>();
  const members = node.members.map((member, at) => {
    const { name } = member;
    if (names.has(name.text)) fail(name, `the member '${name.text}' is declared twice`);
    names.add(name.text);
    return checkMember(context, member, at === length - 1);
  });
  return withinTypeLimits(node.name, structOf(node.name.text, members));
}

export function checkModule(unit: Ast.TranslationUnit, features: ReadonlySet<string>): Module {
  const context = new Context(checkExtensions(unit, features));
  applyFilters(context, unit.diagnostics);
  const globals: Module['globals'][number][] = [];
  const functions: Fn[] = [];
  const entryPoints: EntryPoint[] = [];
  const keys = new Set<string>();

  for (const { declaration: node } of inDependencyOrder(unit.globals)) {
    context.uses = newUses();
    if (node.kind === 'const_assert') {
      checkAssertion(context, node);
    } else if (node.kind === 'struct' || node.kind === 'alias') {
      const type =
        node.kind === 'struct' ? checkStruct(context, node) : checkType(context, node.type);
      context.declare(node.name, { kind: 'type', type, uses: context.uses });
    } else if (node.kind === 'fn') {
      const { fn, entryPoint } = checkFunction(context, node);
      context.declare(node.name, fn);
      functions.push(fn);
      if (entryPoint) entryPoints.push(entryPoint);
      if (entryPoint) context.budget.spend(node.name, functions.length + globals.length);
    } else if (node.kind === 'const') {
      declareConstant(context, node);
    } else {
      const global = (node.kind === 'override' ? checkOverride : checkGlobalVariable)(
        context,
        node,
      );
      if (global.kind === 'override') {
        if (keys.has(global.key)) fail(node, `@id(${global.key}) is given twice`);
        keys.add(global.key);
      }
      context.declare(node.name, global);
      globals.push(global);
    }
  }
  const takesPointers = ({ parameters }: Fn) =>
    parameters.some(({ type }) => type.kind === 'pointer');
  if (functions.some(takesPointers)) checkAliasing(context, functions);
  if (context.hasCollectives) checkUniformity(context, functions);
  return { entryPoints, globals, warnings: context.warnings };
}
