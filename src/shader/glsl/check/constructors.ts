/** Constructors: section 5.4 of either specification. */
import type { Builder } from '../../ir/builder.ts';
import type { Vector } from '../../ir/library.ts';
import type { Value } from '../../ir/types.ts';
import {
  type ArrayType,
  isNumeric,
  type NumericType,
  type StructType,
  type Type,
} from '../data-types.ts';
import { fail, type Subject } from '../diagnostics.ts';
import type { Formula } from '../tree.ts';

/** Checks the types of a constructor's arguments, and gives what it computes. */
export function constructorFormula(name: Subject, type: Type, given: readonly Type[]): Formula {
  if (given.length === 0) fail(name, 'the constructor has no arguments');
  if (type.kind === 'struct') return structFormula(name, type, given);
  if (type.kind === 'array') return arrayFormula(name, type, given);
  if (!isNumeric(type)) fail(name, 'this type cannot be constructed');
  const sources = given.map((one) =>
    isNumeric(one) ? one : fail(name, `cannot convert from ${one.name}`),
  );
  const [first] = sources;
  const convert = (b: Builder, value: Value) =>
    value.type === type.scalar ? value : b.convert(type.scalar, value);

  if (sources.length === 1 && first.kind === 'scalar') {
    return (b, [[x]]) => {
      const value = convert(b, x);
      if (type.kind !== 'matrix') return new Array<Value>(type.size).fill(value);
      return matrix(type, (column, row) => (column === row ? value : b.constant('f32', 0)));
    };
  }
  if (type.kind === 'matrix' && sources.some(({ kind }) => kind === 'matrix')) {
    if (sources.length > 1) fail(name, 'a matrix made from a matrix takes no other argument');
    const { rows, columns } = first;
    return (b, [source]) =>
      matrix(type, (column, row) =>
        column < columns && row < rows
          ? source[column * rows + row]
          : b.constant('f32', column === row),
      );
  }
  const total = sources.reduce((sum, { size }) => sum + size, 0);
  if (total < type.size) fail(name, 'not enough data provided for construction');
  if (total - sources[sources.length - 1].size >= type.size) fail(name, 'too many arguments');
  return (b, operands) =>
    joined(operands)
      .slice(0, type.size)
      .map((value) => convert(b, value));
}

function structFormula(name: Subject, type: StructType, given: readonly Type[]): Formula {
  if (type.samplers > 0) fail(name, 'a struct that holds a sampler cannot be constructed');
  if (given.length !== type.members.size) {
    fail(name, `the struct has ${type.members.size} fields, but ${given.length} are given`);
  }
  [...type.members.values()].forEach((member, at) => {
    if (member.type.key !== given[at].key) {
      fail(name, `the field '${member.name}' takes ${member.type.name}, not ${given[at].name}`);
    }
  });
  return (_, operands) => joined(operands);
}

function arrayFormula(name: Subject, type: ArrayType, given: readonly Type[]): Formula {
  const { element, length } = type;
  if (type.samplers > 0) fail(name, 'an array that holds samplers cannot be constructed');
  if (given.length !== length)
    fail(name, `the array has ${length} elements, but ${given.length} are given`);
  const wrong = given.find(({ key }) => key !== element.key);
  if (wrong) fail(name, `an element of the array takes ${element.name}, not ${wrong.name}`);
  return (_, operands) => joined(operands);
}

function matrix(
  { rows, size }: NumericType,
  entry: (column: number, row: number) => Value,
): Value[] {
  return Array.from({ length: size }, (_, at) => entry(Math.floor(at / rows), at % rows));
}

/** As `flat`, which is many times slower. */
function joined(vectors: readonly Vector[]): Value[] {
  const all: Value[] = [];
  for (const vector of vectors) for (const value of vector) all.push(value);
  return all;
}
