/** Functions, and the interface of those that are entry points. */
import type { Stage } from '../../ir/types.ts';
import { fail, type Span } from '../diagnostics.ts';
import type * as Ast from '../syntax/ast.ts';
import { type EntryPoint, Exit, type Fn, type Local, type Port, reachedBy } from '../tree.ts';
import { type Io, isNumeric, isPlain, type Type, VOID } from '../types.ts';
import { BUILTIN_VALUES, checkAttributes, checkIo, filtered, IO_ATTRIBUTES } from './attributes.ts';
import type { Context } from './context.ts';
import { checkStatements } from './statements.ts';
import { checkType } from './type-names.ts';
import { requireConstructible } from './values.ts';

const STAGES: readonly Stage[] = ['vertex', 'fragment'];
const MOST_PARAMETERS = 255;

/** A parameter or a result. */
interface Passed {
  readonly span: Span;
  readonly type: Type;
  readonly io: Io | null;
}

function checkPassed(
  context: Context,
  node: Ast.Attributed & { type: Ast.Name },
  stage: Stage | null,
) {
  const type = checkType(context, node.type);
  const place = stage ? 'a parameter or a result' : 'a function that is no entry point';
  const attributes = checkAttributes(node, stage ? IO_ATTRIBUTES : [], place);
  return { span: node.type, type, io: checkIo(context, attributes, type) };
}

/** `place` is such as "vertex output". */
function portsOf(passed: readonly Passed[], place: string): Port[] {
  const taken = new Set<string>();
  const isVarying = place === 'vertex output' || place === 'fragment input';
  return passed.flatMap(({ span, ...whole }) =>
    (whole.type.kind === 'struct' ? whole.type.members : [whole]).map(({ type, io }) => {
      if (!io || !isNumeric(type)) fail(span, `each ${place} needs @location or @builtin`);
      const label = io.builtin ? `@builtin(${io.builtin})` : `@location(${io.location})`;
      if (taken.has(label)) fail(span, `${label} is given twice as a ${place}`);
      taken.add(label);
      if (io.builtin && !BUILTIN_VALUES.get(io.builtin)?.places.includes(place)) {
        fail(span, `${label} cannot be a ${place}`);
      }
      if (isVarying && !io.builtin && type.scalar !== 'f32' && io.interpolation !== 'flat') {
        fail(span, `the integer at ${label} needs @interpolate(flat)`);
      }
      return { ...io, type };
    }),
  );
}

function entryPointOf(fn: Fn, stage: Stage, parameters: Passed[], results: Passed[]): EntryPoint {
  const inputs = portsOf(parameters, `${stage} input`);
  const outputs = portsOf(results, `${stage} output`);
  const uses = reachedBy(fn);
  if (stage === 'vertex') {
    if (!outputs.some((port) => port.builtin === 'position')) {
      fail(fn.span, 'a vertex shader must return @builtin(position)');
    }
    const misplaced = uses.fragmentOnly;
    if (misplaced)
      fail(misplaced.span, `the vertex shader '${fn.name}' cannot use '${misplaced.what}'`);
  }
  const bound = new Map<string, string>();
  for (const global of uses.globals) {
    if (global.kind !== 'resource') continue;
    const label = `@group(${global.group}) @binding(${global.binding})`;
    const other = bound.get(label);
    if (other)
      fail(global.span, `'${fn.name}' uses both '${other}' and '${global.name}' at ${label}`);
    bound.set(label, global.name);
  }
  return { name: fn.name, stage, fn, inputs, outputs, uses };
}

export function checkFunction(context: Context, node: Ast.Fn): { fn: Fn; entryPoint?: EntryPoint } {
  const { name } = node;
  const attributes = checkAttributes(node, [...STAGES, 'must_use', 'diagnostic'], 'a function');
  const [stage = null, second] = STAGES.filter((one) => attributes.has(one));
  if (second) fail(name, 'an entry point has one stage');
  if (node.parameters.length > MOST_PARAMETERS) {
    fail(name, `the function has more than the limit of ${MOST_PARAMETERS} parameters`);
  }
  const passed = node.parameters.map((parameter) => checkPassed(context, parameter, stage));
  const results = node.result ? [checkPassed(context, node.result, stage)] : [];
  for (const { span, type } of passed) {
    if (isPlain(type)) requireConstructible(span, type, 'a parameter');
  }
  for (const { span, type } of results) requireConstructible(span, type, 'a result');
  const type = results[0]?.type ?? VOID;
  const mustUse = attributes.has('must_use');
  if (mustUse && !node.result) fail(name, '@must_use needs a return type');

  const parameters: Local[] = [];
  const body = context.scoped(() => {
    for (const [at, { name }] of node.parameters.entries()) {
      parameters.push({ kind: 'parameter', name: name.text, span: name, type: passed[at].type });
      context.declare(name, parameters[at]);
    }
    const place = { result: type, allowed: Exit.Return };
    return filtered(context, node, () => checkStatements(context, place, node.body));
  });
  if (node.result && body.exits & Exit.Next) {
    fail(name, `'${name.text}' can reach its end without returning a value`);
  }
  const { uses } = context;
  const fn: Fn = {
    kind: 'fn',
    name: name.text,
    span: name,
    type,
    parameters,
    body,
    uses,
    mustUse,
    stage,
  };
  return stage ? { fn, entryPoint: entryPointOf(fn, stage, passed, results) } : { fn };
}
