import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DescriptionCache } from '../../../src/shader/fixed-function/cache.ts';
import {
  fixedFunctionProgram,
  IDENTITY,
  inverseTranspose,
  multiply,
  sineAndCosine,
  transpose,
} from '../../../src/shader/fixed-function/index.ts';

const pipeline = (changes) => ({
  ...{ preTransformed: false, normalize: false, lighting: null, flat: false, points: null },
  ...{ clipPlanes: 0, stages: [], addSpecular: false, fog: null, alphaTest: 'always' },
  ...changes,
});

test('equal pipelines share a program, and others do not', () => {
  expect(fixedFunctionProgram(pipeline({}))).toBe(fixedFunctionProgram(pipeline({})));
  expect(fixedFunctionProgram(pipeline({ flat: true }))).not.toBe(
    fixedFunctionProgram(pipeline({})),
  );
});

test('a full cache drops what was used longest ago', () => {
  const made = [];
  const cache = new DescriptionCache(2, (name) => made.push(name));
  for (const name of 'abacab') cache.get(name);
  expect(made.join('')).toBe('abcb');
});

test('right angles are exact, and other angles as close as a float', () => {
  const exact = [0, 90, 180, 270, -90, 450].map((angle) => sineAndCosine(angle).map((x) => x + 0));
  expect(exact).toEqual([
    [0, 1],
    [1, 0],
    [0, -1],
    [-1, 0],
    [-1, 0],
    [1, 0],
  ]);
  for (let angle = -800; angle < 800; angle += 13.7) {
    const [sine, cosine] = sineAndCosine(angle);
    expect(sine).toBeCloseTo(Math.sin((angle * Math.PI) / 180), 6);
    expect(cosine).toBeCloseTo(Math.cos((angle * Math.PI) / 180), 6);
  }
});

test('a matrix times its inverse is the identity', () => {
  const entries = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 16, maxLength: 16 });
  const property = fc.property(entries, (numbers) => {
    // A heavy diagonal makes it invertible.
    const matrix = numbers.map((entry, at) => entry + 40 * IDENTITY[at]);
    const product = multiply(matrix, transpose(inverseTranspose(matrix)));
    expect(product).toEqual(IDENTITY.map((entry) => expect.closeTo(entry, 12)));
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});
