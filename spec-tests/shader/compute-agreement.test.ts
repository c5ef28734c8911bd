/** Compute routines against the interpreter, on random shaders that have no races. */
import fc from 'fast-check';
import { afterAll, expect, it } from 'vitest';
import { Renderer } from '../../src/renderer/index.ts';
import { asWords } from '../../src/renderer/pixels/views.ts';
import { Builder } from '../../src/shader/ir/builder.ts';
import { printShader } from '../../src/shader/ir/print.ts';
import { interpretDispatch } from './interpreter.ts';
import { buildRecipe, sharingRecipes, UNIFORMS } from './random-shaders.ts';

/** For a longer search: `SHADER_RUNS=20000 SHADER_SEED=1 npx vitest run compute-agreement`. */
const SEARCH = {
  numRuns: Number(process.env.SHADER_RUNS ?? 100),
  seed: Number(process.env.SHADER_SEED ?? 2026),
};

const SIZES = [
  [1, 1, 1],
  [3, 1, 1],
  [4, 2, 1],
  [16, 2, 1],
  [5, 3, 2],
  [8, 4, 1],
];
const WORKGROUPS = [3, 2, 1];
const [TABLE, OWN, TOTALS, RESULTS] = [1, 2, 3, 4];
/** Each invocation's words in the buffer `OWN`. */
const OWN_WORDS = 4;
const TABLE_WORDS = 64;
const ORDERLESS = ['add', 'sub', 'min', 'max', 'and', 'or', 'xor'];

const renderer = new Renderer({ threads: 1 });
afterAll(() => renderer.destroy());

/** With no barriers allowed, small workgroups run together. */
function shaderOf(recipe, size, hasBarriers, mostlyAgrees) {
  const b = new Builder('compute');
  const count = size[0] * size[1] * size[2];
  const total = count * WORKGROUPS[0] * WORKGROUPS[1];
  const sum = (...terms) => terms.reduce((a, c) => b.op('add', a, c));
  const times = (value, factor) => b.op('mul', value, factor);
  const within = (value, last) => b.bitcast('i32', b.op('min', b.bitcast('u32', value), last));
  const [x, y, z] = [0, 1, 2].map((axis) => b.system(`localId.${axis}`));
  const local = sum(x, times(y, size[0]), times(z, size[0] * size[1]));
  const group = sum(b.system('workgroupId.0'), times(b.system('workgroupId.1'), WORKGROUPS[0]));
  const global = within(sum(times(group, count), local), total - 1);
  const own = (word) => ({ memory: OWN, offset: word, index: times(global, OWN_WORDS) });
  const words = (length) => Array.from({ length }, (_, at) => at);

  const alone = [
    ([, q, r], [value]) => {
      const index = [value, x, y, sum(local, value), times(x, 3), global][q % 6];
      const place = r % 2 ? within(index, TABLE_WORDS - 5) : b.op('and', index, 31);
      return sum(...words(1 + (r % 4)).map((at) => b.uniform('i32', TABLE, at, place, true)));
    },
    ([, q], [one, other]) => {
      for (const at of words(1 + (q % OWN_WORDS))) b.write(at % 2 ? one : other, own(at));
    },
    ([, q]) => sum(...words(1 + (q % OWN_WORDS)).map((at) => b.read('i32', own(at)))),
    ([, q], values) => b.atomic('compareExchange', 'i32', own(q % OWN_WORDS), ...values),
    ([, q], [one, other]) => {
      // Each operator has words of its own, so their order cannot matter.
      const kind = q % 3 ? 0 : q % ORDERLESS.length;
      const word = { memory: TOTALS, offset: 4 * kind, index: b.op('and', other, 3) };
      b.atomic(ORDERLESS[kind], 'i32', word, one);
    },
  ];
  const slot = (index) => ({ memory: 'workgroup', offset: 0, index });
  const exchange = ([, q, r], [value, other]) => {
    b.barrier();
    if (r % 4) b.write(value, slot(b.system('localIndex')));
    else b.atomic('add', 'i32', slot(within(other, count - 1)), value);
    b.barrier();
    const from = [
      b.constant('i32', 0),
      within(sum(local, 1), count - 1),
      within(other, count - 1),
      y,
    ];
    const seen = b.read('i32', slot(from[q % from.length]));
    b.barrier();
    return seen;
  };
  const share = (picks, values) =>
    hasBarriers && picks[0] % 3 > 0
      ? exchange(picks, values)
      : alone[Math.floor(picks[0] / 3) % alone.length](picks, values);

  const seeds = [mostlyAgrees ? group : local, group].map((id) => b.convert('f32', id));
  for (const [at, value] of buildRecipe(b, recipe, seeds[0], seeds[1], share).entries()) {
    b.write(value, { memory: RESULTS, offset: at * total, index: global });
  }
  const lengths = [0, TABLE_WORDS, OWN_WORDS * total, 4 * ORDERLESS.length, 4 * total];
  const buffers = lengths.map((length) => Int32Array.from({ length }, (_, at) => (at * 7) % 11));
  buffers[0] = UNIFORMS;
  return { shader: b.finish({ workgroup: { size, words: hasBarriers ? count : 0 } }), buffers };
}

function dispatched(shader, initial) {
  const buffers = initial.map((words) => {
    const buffer = renderer.createBuffer(words.byteLength);
    asWords(buffer.modify()).set(words);
    return { buffer, offset: 0, size: words.byteLength };
  });
  renderer.dispatch({ shader, buffers, textures: [], workgroups: WORKGROUPS });
  return buffers.map(({ buffer }) => {
    const words = [...asWords(buffer.read())];
    buffer.destroy();
    return words;
  });
}

it('leaves in its buffers what the interpreter does', {
  timeout: 120_000 + 500 * SEARCH.numRuns,
}, () => {
  const sizes = fc.constantFrom(...SIZES);
  const property = fc.property(
    sharingRecipes,
    sizes,
    fc.nat(3),
    fc.boolean(),
    (recipe, size, kind, agrees) => {
      const { shader, buffers } = shaderOf(recipe, size, kind > 0, agrees);
      const actual = dispatched(shader, buffers);
      let finite = true;
      const observe = (_, result) => {
        finite &&= Number.isFinite(result);
      };
      interpretDispatch(shader, WORKGROUPS, { buffers, observe });
      // Shading languages leave open what infinities and NaNs lead to.
      fc.pre(finite);
      expect(actual, printShader(shader)).toEqual(buffers.map((words) => [...words]));
    },
  );
  fc.assert(property, SEARCH);
});
