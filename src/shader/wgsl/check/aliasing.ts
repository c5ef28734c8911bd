/** The specification's alias analysis: no call may write memory that it also reaches another way. */
import { fail } from '../diagnostics.ts';
import {
  type Body,
  type Expression,
  type Fn,
  type Named,
  rootOf,
  type Statement,
} from '../tree.ts';
import type { Context } from './context.ts';

/** The module's variables and pointer parameters that a function uses, and whether it writes each. */
type Accesses = Map<Named, boolean>;
type Call = Extract<Expression, { kind: 'call' }>;

function inside(...bodies: Body[]): Statement[] {
  return bodies.flatMap(({ statements, unreachable = [] }) => statements.concat(unreachable));
}

function partsOf(node: Statement | Expression): readonly (Statement | Expression | null)[] {
  if (node.kind === 'atomic' || node.kind === 'view') return [node.base, ...node.operands];
  if ('operands' in node) return node.operands;
  if ('base' in node) return [node.base, 'index' in node ? node.index : null];
  if ('left' in node) return [node.left, node.right];
  if ('value' in node) return [node.value, 'target' in node ? node.target : null];
  if (node.kind === 'declare') return [node.initial];
  if (node.kind === 'if') return [node.condition, ...inside(node.accept, node.reject)];
  if (node.kind === 'loop') return inside(node.head, node.tail, node.continuing);
  if (node.kind !== 'switch') return [];
  return [node.selector, ...node.clauses.flatMap(({ body }) => inside(body))];
}

/** Gives what the call does to its caller's memory. */
function checkCall({ callee, operands }: Call, ofCallee: Accesses): Accesses {
  const accesses = new Map([...ofCallee].filter(([named]) => named.kind !== 'parameter'));
  for (const [at, operand] of operands.entries()) {
    const root = operand.type.kind === 'pointer' && rootOf(operand);
    const writes = ofCallee.get(callee.parameters[at]);
    if (!root || writes === undefined) continue;
    if (accesses.has(root) && (writes || accesses.get(root))) {
      fail(operand.span, `'${callee.name}' would reach '${root.name}' in two ways, and write it`);
    }
    accesses.set(root, writes);
  }
  return accesses;
}

/** Each function comes after those that it calls. */
export function checkAliasing({ budget }: Context, functions: readonly Fn[]): void {
  const summaries = new Map<Fn, Accesses>();
  for (const fn of functions) {
    const accesses: Accesses = new Map();
    const note = (root: Named | undefined, writes: boolean) => {
      if (root && root.kind !== 'var' && !accesses.get(root)) accesses.set(root, writes);
    };
    const nodes: (Statement | Expression)[] = inside(fn.body);
    for (const node of nodes) {
      for (const part of partsOf(node)) if (part) nodes.push(part);
      if (node.kind === 'load') note(rootOf(node.base), false);
      if (node.kind === 'assign') note(rootOf(node.target), true);
      if (node.kind === 'atomic') note(rootOf(node.base), node.operator !== 'load');
      if (node.kind === 'barrier') for (const one of node.operands) note(rootOf(one), false);
      if (node.kind !== 'call') continue;
      const ofCallee = summaries.get(node.callee) ?? new Map();
      budget.spend(node.span, ofCallee.size);
      for (const [root, writes] of checkCall(node, ofCallee)) note(root, writes);
    }
    summaries.set(fn, accesses);
  }
}
