import { FUNCTIONS } from '../builtins/functions.ts';
import { type Parameter, TEXTURE_FUNCTIONS } from '../builtins/textures.ts';
import { numberOf } from '../constants.ts';
import { fail } from '../diagnostics.ts';
import type * as Ast from '../syntax/ast.ts';
import { type Expression, type Fn, Phase, rootOf } from '../tree.ts';
import { converts, isNumeric, numeric, scalarOf } from '../types.ts';
import { measure, noteView, shortensBuffer, view } from './buffers.ts';
import { construct, constructInferred } from './constructors.ts';
import type { Context } from './context.ts';
import { checkValue } from './expressions.ts';
import { SYNCHRONIZATION } from './synchronization.ts';
import { checkType, predeclaredType, shapeNamed, unknownName } from './type-names.ts';
import { apply, applyOverloads, cast, concrete, convert, noOverload } from './values.ts';

/** The callee's name, with the span of the whole call. */
type Call = Ast.Identifier;
type Operands = readonly Expression[];

const CONSTANT_RANGES = { offset: [-8, 7], channel: [0, 3] } as const;

function callFunction(context: Context, call: Call, callee: Fn, given: Operands): Expression {
  const { name, parameters, type } = callee;
  if (callee.stage) fail(call, `the entry point '${name}' cannot be called`);
  if (given.length !== parameters.length) {
    fail(call, `'${name}' takes ${parameters.length} arguments, not ${given.length}`);
  }
  const operands = given.map((operand, at) =>
    shortensBuffer(operand.type, parameters[at].type)
      ? operand
      : convert(context, operand, parameters[at].type, `argument ${at + 1} of '${name}'`),
  );
  for (const [at, operand] of operands.entries()) {
    const root = operand.type.kind === 'pointer' && rootOf(operand);
    if (!root) continue;
    context.written.add(root);
    const viewed = context.viewSizes.get(parameters[at]);
    if (viewed) noteView(context, root, viewed);
  }
  context.uses.functions.add(callee);
  return { kind: 'call', type, phase: Phase.Runtime, span: call, callee, operands };
}

/** Null if the operand does not fit. */
function textureOperand(context: Context, operand: Expression, { scalar, size }: Parameter) {
  const unsigned =
    (scalar === 'integer' || scalar === 'channel') && scalarOf(operand.type) === 'u32';
  const isExact = scalar === 'f32' || scalar === 'i32' || scalar === 'u32';
  const type = numeric(isExact ? scalar : unsigned ? 'u32' : 'i32', size);
  if (!converts(operand.type, type)) return null;
  const value = cast(context, operand, type);
  if (isExact || scalar === 'integer') return value;
  const [least, most] = CONSTANT_RANGES[scalar];
  const given = value.kind === 'constant' ? value.values.map(numberOf) : null;
  if (!given?.every((one) => one >= least && one <= most)) {
    fail(operand.span, `the ${scalar} must be a constant from ${least} to ${most}`);
  }
  return value;
}

function callOnTexture(context: Context, call: Call, given: Operands): Expression {
  const mismatch = () => noOverload(call, given);
  const rest = [...given];
  const at = rest.findIndex(({ type }) => type.kind === 'texture');
  const texture = at < 0 ? mismatch() : rest[at];
  const former = TEXTURE_FUNCTIONS.get(call.text);
  const form = (texture.type.kind === 'texture' && former?.(texture.type)) || mismatch();
  const { parameters, compute } = form;
  const [, sampler = null] = rest.splice(at, form.sampler ? 2 : 1);
  const omitted = parameters.length - rest.length;
  const fits =
    at === Number(parameters[0]?.scalar === 'channel') &&
    (sampler?.type.kind === 'sampler' ? sampler.type.name : null) === form.sampler &&
    (omitted === 0 || (omitted === 1 && form.lastIsOptional));
  if (!fits) mismatch();
  const operands = rest.map(
    (one, at) => textureOperand(context, one, parameters[at]) ?? mismatch(),
  );
  const derivative = form.takesDerivatives ? context.derivative(call) : undefined;
  const typed = { type: form.result, phase: Phase.Runtime, span: call };
  return { kind: 'texture', ...typed, texture, sampler, operands, compute, derivative };
}

function bitcast(context: Context, call: Call, name: Ast.Name, operands: Operands): Expression {
  if (name.templates.length !== 1) fail(name, "'bitcast' takes 1 template argument");
  const type = checkType(context, name.templates[0]);
  const from = operands.length === 1 ? operands[0].type : noOverload(call, operands);
  const scalar = (['i32', 'u32', 'f32'] as const).find((one) => one === scalarOf(type));
  const shaped = isNumeric(type) && isNumeric(from) && type.columns * from.columns === 1;
  if (!scalar || !shaped || from.rows !== type.rows || from.scalar === 'bool') {
    fail(call, `${from.name} cannot be reinterpreted as ${type.name}`);
  }
  const [operand] = operands;
  const large =
    operand.kind === 'constant' && operand.values.some((one) => numberOf(one) > 0x7fff_ffff);
  const value =
    large && from.scalar === 'abstract-int'
      ? cast(context, operand, numeric('u32', from.rows))
      : concrete(context, operand);
  return apply(context, call, type, [value], (b, all) => all.map((one) => b.bitcast(scalar, one)));
}

function callPredeclared(context: Context, call: Call, name: Ast.Name, operands: Operands) {
  const { text } = name;
  if (text === 'bitcast') return bitcast(context, call, name, operands);
  if (text === 'bufferView' || text === 'bufferArrayView')
    return view(context, call, name, operands);
  if (name.templates.length === 0) {
    const overloads = FUNCTIONS.get(text);
    if (overloads) return applyOverloads(context, call, overloads, operands);
    if (TEXTURE_FUNCTIONS.has(text)) return callOnTexture(context, call, operands);
    if (text === 'arrayLength' || text === 'bufferLength') return measure(call, operands);
    const synchronizing = SYNCHRONIZATION.get(text);
    if (synchronizing) return synchronizing(context, call, operands);
    const shape = shapeNamed(text);
    if (text === 'array' || (shape && !shape.scalar)) {
      return constructInferred(context, call, shape, operands);
    }
  }
  const type = predeclaredType(context, name) ?? unknownName(name, 'a function');
  return construct(context, call, type, operands);
}

export function checkCall(context: Context, node: Ast.Call): Expression {
  const { callee, start, end } = node;
  const call = { text: callee.text, start, end };
  const meaning = context.find(callee);
  const operands = node.operands.map((operand) => checkValue(context, operand));
  if (!meaning) return callPredeclared(context, call, callee, operands);
  if (callee.templates.length > 0) fail(callee, `'${callee.text}' takes no template arguments`);
  if (meaning.kind === 'fn') return callFunction(context, call, meaning, operands);
  if (meaning.kind !== 'type') fail(callee, `'${callee.text}' is not a function`);
  return construct(context, call, meaning.type, operands);
}
