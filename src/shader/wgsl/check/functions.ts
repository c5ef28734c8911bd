/** Functions, and the interface of those that are entry points. */
import type { Stage } from '../../ir/types.ts';
import { fail, type Span } from '../diagnostics.ts';
import type * as Ast from '../syntax/ast.ts';
import {
  type EntryPoint,
  Exit,
  type Expression,
  type Fn,
  type Local,
  Phase,
  type Port,
  reachedBy,
} from '../tree.ts';
import {
  I32,
  type Io,
  isAbstract,
  isNumeric,
  isPlain,
  numeric,
  scalarOf,
  type Type,
  VOID,
} from '../types.ts';
import { BUILTIN_VALUES, checkAttributes, checkIo, filtered, IO_ATTRIBUTES } from './attributes.ts';
import { type Context, STAGES } from './context.ts';
import { checkValue } from './expressions.ts';
import { checkStatements } from './statements.ts';
import { checkType } from './type-names.ts';
import { constantInteger, convert, isIntegerScalar, requireConstructible } from './values.ts';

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

function partsOf(passed: Passed): readonly Pick<Passed, 'type' | 'io'>[] {
  return passed.type.kind === 'struct' ? passed.type.members : [passed];
}

/** `place` is such as "vertex output". */
function portsOf(passed: readonly Passed[], place: string): Port[] {
  const taken = new Set<string>();
  const isVarying = place === 'vertex output' || place === 'fragment input';
  return passed.flatMap((whole) =>
    partsOf(whole).map(({ type: given, io }) => {
      const { span } = whole;
      const type = io && given.kind === 'array' ? numeric('f32', given.count) : given;
      if (!io || !isNumeric(type)) fail(span, `each ${place} needs @location or @builtin`);
      const label = io.builtin ? `@builtin(${io.builtin})` : `@location(${io.location})`;
      if (taken.has(label)) fail(span, `${label} is given twice as a ${place}`);
      taken.add(label);
      const places = io.builtin && BUILTIN_VALUES.get(io.builtin)?.places;
      if (places ? !places.includes(place) : place.startsWith('compute')) {
        fail(span, `${label} cannot be a ${place}`);
      }
      if (isVarying && !io.builtin && type.scalar !== 'f32' && io.interpolation !== 'flat') {
        fail(span, `the integer at ${label} needs @interpolate(flat)`);
      }
      return { ...io, type };
    }),
  );
}

function checkWorkgroupSize(context: Context, { operands }: Ast.Attribute): Expression[] {
  const sizes = operands.map((operand) => checkValue(context, operand));
  const type = sizes.find((size) => !isAbstract(scalarOf(size.type)))?.type ?? I32;
  return sizes.map((size) => {
    if (size.phase === Phase.Runtime || !isIntegerScalar(size.type)) {
      fail(size.span, "a workgroup's size must be a constant or override integer");
    }
    const converted = convert(context, size, type, "each of a workgroup's sizes");
    if (converted.kind === 'constant') constantInteger(converted, "a workgroup's size", 1);
    return converted;
  });
}

function entryPointOf(
  fn: Fn,
  stage: Stage,
  parameters: Passed[],
  results: Passed[],
): Omit<EntryPoint, 'workgroupSize'> {
  const inputs = portsOf(parameters, `${stage} input`);
  const outputs = portsOf(results, `${stage} output`);
  const uses = reachedBy(fn);
  if (stage === 'vertex' && !outputs.some((port) => port.builtin === 'position')) {
    fail(fn.span, 'a vertex shader must return @builtin(position)');
  }
  const barred = uses.barred[stage];
  if (barred) fail(barred.span, `the ${stage} shader '${fn.name}' cannot use ${barred.what}`);
  const bound = new Map<string, string>();
  for (const global of uses.globals) {
    if (global.kind !== 'resource') continue;
    const { space, group, binding } = global;
    const label =
      space === 'immediate' ? 'as immediate data' : `at @group(${group}) @binding(${binding})`;
    const other = bound.get(label);
    if (other) fail(global.span, `'${fn.name}' uses both '${other}' and '${global.name}' ${label}`);
    bound.set(label, global.name);
  }
  const clipDistances = outputs.find((port) => port.builtin === 'clip_distances')?.type.rows ?? 0;
  return { name: fn.name, stage, fn, inputs, outputs, clipDistances, uses };
}

export function checkFunction(context: Context, node: Ast.Fn): { fn: Fn; entryPoint?: EntryPoint } {
  const { name } = node;
  const allowed = [...STAGES, 'must_use', 'diagnostic', 'workgroup_size'];
  const attributes = checkAttributes(node, allowed, 'a function');
  const [stage = null, second] = STAGES.filter((one) => attributes.has(one));
  if (second) fail(name, 'an entry point has one stage');
  const sized = attributes.get('workgroup_size');
  if (stage === 'compute' && !sized) fail(name, 'a compute shader needs @workgroup_size');
  if (stage !== 'compute' && sized) fail(sized, 'only a compute shader has @workgroup_size');
  const workgroupSize = sized ? checkWorkgroupSize(context, sized) : [];
  if (node.parameters.length > MOST_PARAMETERS) {
    fail(name, `the function has more than the limit of ${MOST_PARAMETERS} parameters`);
  }
  const passed = node.parameters.map((parameter) => checkPassed(context, parameter, stage));
  const results = node.result ? [checkPassed(context, node.result, stage)] : [];
  for (const { span, type } of passed) {
    if (isPlain(type) || type.kind === 'buffer') requireConstructible(span, type, 'a parameter');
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
  const isUniform = ({ io }: Pick<Passed, 'io'>) => BUILTIN_VALUES.get(io?.builtin ?? '')?.uniform;
  const uniformInputs = new Set(parameters.filter((_, at) => partsOf(passed[at]).every(isUniform)));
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
    uniformInputs,
  };
  if (!stage) return { fn };
  return { fn, entryPoint: { ...entryPointOf(fn, stage, passed, results), workgroupSize } };
}
