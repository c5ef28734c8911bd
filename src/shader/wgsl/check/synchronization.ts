/** Calls of the atomic functions and the barriers. */
import type { Atomic } from '../../ir/types.ts';
import type { Identifier } from '../syntax/ast.ts';
import { type Expression, Phase } from '../tree.ts';
import { BOOL, converts, isConstructible, numeric, structOf, type Type, VOID } from '../types.ts';
import type { Context } from './context.ts';
import { cast, noOverload, requireConstructible } from './values.ts';

type Checker = (context: Context, call: Identifier, operands: readonly Expression[]) => Expression;

function atomic(
  operator: Atomic['operator'],
  count = 1,
  resultOf = (held: Type): Type => held,
): Checker {
  return (context, call, given) => {
    const [base, ...rest] = given;
    const store = base?.type.kind === 'pointer' ? base.type.store : null;
    const held = store?.kind === 'atomic' ? numeric(store.scalar) : noOverload(call, given);
    if (rest.length !== count || !rest.every(({ type }) => converts(type, held))) {
      noOverload(call, given);
    }
    const operands = rest.map((operand) => cast(context, operand, held));
    const typed = { type: resultOf(held), phase: Phase.Runtime, span: call };
    return { kind: 'atomic', ...typed, operator, base, operands };
  };
}

function exchangeResult(type: Type): Type {
  return structOf(`__atomic_compare_exchange_result<${type.name}>`, [
    { name: 'old_value', type },
    { name: 'exchanged', type: BOOL },
  ]);
}

function synchronize(
  context: Context,
  call: Identifier,
  operands: readonly Expression[],
  type: Type,
): Expression {
  context.restrict(`'${call.text}'`, call, 'compute');
  context.hasCollectives = true;
  return { kind: 'barrier', type, phase: Phase.Runtime, span: call, name: call.text, operands };
}

const barrier: Checker = (context, call, operands) =>
  operands.length === 0 ? synchronize(context, call, operands, VOID) : noOverload(call, operands);

const uniformLoad: Checker = (context, call, operands) => {
  const pointer = operands.length === 1 ? operands[0].type : null;
  if (pointer?.kind !== 'pointer' || pointer.space !== 'workgroup') noOverload(call, operands);
  const { store } = pointer;
  const type = store.kind === 'atomic' ? numeric(store.scalar) : store;
  if (!isConstructible(type)) noOverload(call, operands);
  requireConstructible(call, type, 'a loaded value');
  return synchronize(context, call, operands, type);
};

export const SYNCHRONIZATION: ReadonlyMap<string, Checker> = new Map([
  ['atomicLoad', atomic('load', 0)],
  ['atomicStore', atomic('exchange', 1, () => VOID)],
  ['atomicAdd', atomic('add')],
  ['atomicSub', atomic('sub')],
  ['atomicMax', atomic('max')],
  ['atomicMin', atomic('min')],
  ['atomicAnd', atomic('and')],
  ['atomicOr', atomic('or')],
  ['atomicXor', atomic('xor')],
  ['atomicExchange', atomic('exchange')],
  ['atomicCompareExchangeWeak', atomic('compareExchange', 2, exchangeResult)],
  ['storageBarrier', barrier],
  ['textureBarrier', barrier],
  ['workgroupBarrier', barrier],
  ['workgroupUniformLoad', uniformLoad],
]);
