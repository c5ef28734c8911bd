/** Calls of the functions that measure memory, or view a buffer as another type. */
import { leastSizeOf, viewProblem } from '../builtins/views.ts';
import { numberOf } from '../constants.ts';
import { fail } from '../diagnostics.ts';
import type * as Ast from '../syntax/ast.ts';
import { type Expression, type Named, Phase, rootOf } from '../tree.ts';
import { isOverrideSized, Part, pointerTo, runtimeTail, type Type, U32 } from '../types.ts';
import type { Context } from './context.ts';
import { checkType, requireStorable, templates } from './type-names.ts';
import { concrete, isIntegerScalar, noOverload } from './values.ts';

type Operands = readonly Expression[];

/** `arrayLength` or `bufferLength`. */
export function measure(call: Ast.Identifier, operands: Operands): Expression {
  const [base] = operands;
  const store = operands.length === 1 && base.type.kind === 'pointer' ? base.type.store : null;
  const fits =
    call.text === 'bufferLength'
      ? store?.kind === 'buffer'
      : store?.kind === 'array' && runtimeTail(store);
  if (!fits) noOverload(call, operands);
  return { kind: 'length', type: U32, phase: Phase.Runtime, span: call, base };
}

/** Notes that a view of this many bytes is made of a buffer variable, or of a parameter. */
export function noteView(context: Context, root: Named, bytes: number): void {
  const { type } = root;
  if (type.kind !== 'buffer') {
    context.viewSizes.set(root, Math.max(bytes, context.viewSizes.get(root) ?? 0));
  } else if (!Number.isFinite(type.count)) {
    type.size = Math.max(type.size, bytes);
  }
}

/** Whether an argument points to a buffer that the parameter takes as a shorter one, or as any. */
export function shortensBuffer(from: Type, to: Type): boolean {
  if (from.kind !== 'pointer' || to.kind !== 'pointer') return false;
  if (from.space !== to.space || from.access !== to.access) return false;
  const [given, wanted] = [from.store, to.store];
  if (given.kind !== 'buffer' || wanted.kind !== 'buffer' || wanted.sizedBy) return false;
  return (
    !Number.isFinite(wanted.count) || (Number.isFinite(given.count) && wanted.count < given.count)
  );
}

/** `bufferView` or `bufferArrayView`. */
export function view(
  context: Context,
  call: Ast.Identifier,
  name: Ast.Name,
  given: Operands,
): Expression {
  const store = checkType(context, templates(name, 1)[0]);
  const isSized = name.text === 'bufferArrayView';
  const [base, ...numbers] = given;
  const pointer = base?.type;
  if (pointer?.kind !== 'pointer' || pointer.store.kind !== 'buffer') noOverload(call, given);
  if (numbers.length !== (isSized ? 2 : 1) || !numbers.every(({ type }) => isIntegerScalar(type))) {
    noOverload(call, given);
  }
  const isOpaque = store.parts & Part.Atomic || store.kind === 'buffer' || isOverrideSized(store);
  if (isOpaque || (isSized && !runtimeTail(store))) {
    fail(name, `'${name.text}' cannot give ${store.name}`);
  }
  requireStorable(name, { space: 'storage', access: 'read' }, store);
  const operands = numbers.map((one) => concrete(context, one));
  const known = operands.map((one) => (one.kind === 'constant' ? numberOf(one.values[0]) : null));
  const problem = viewProblem(store, pointer.store.count, known);
  if (problem) fail(call, problem);
  const root = rootOf(base);
  if (root) noteView(context, root, leastSizeOf(store));
  const type = pointerTo('pointer', pointer, store);
  return { kind: 'view', type, phase: Phase.Runtime, span: call, base, operands };
}
