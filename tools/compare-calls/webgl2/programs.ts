/** WebGL 2's uniforms and uniform blocks, and what a program says of itself. */
import { call, create, type Maker, object } from '../calls.ts';
import { names } from '../enums.ts';
import type { Random } from '../random.ts';
import type { Call } from '../replay.ts';
import { link, type Plan } from './setup.ts';
import { BLOCK_MEMBERS, BLOCKS, UNIFORM_TYPES } from './shaders.ts';

const OF_PROGRAMS =
  names(`LINK_STATUS ACTIVE_UNIFORMS ACTIVE_UNIFORM_BLOCKS TRANSFORM_FEEDBACK_VARYINGS
  TRANSFORM_FEEDBACK_BUFFER_MODE`);
const OF_UNIFORMS = names('TYPE SIZE OFFSET ARRAY_STRIDE MATRIX_STRIDE IS_ROW_MAJOR').map(
  (name) => `UNIFORM_${name}`,
);
const OF_BLOCKS = names('BINDING DATA_SIZE ACTIVE_UNIFORMS REFERENCED_BY_VERTEX_SHADER').map(
  (name) => `UNIFORM_BLOCK_${name}`,
);

export function programCalls(r: Random, plan: Plan): Maker[] {
  let inUse = 0;
  const program = () => object(`Program${r.usually(inUse, 0, 1, 2)}`);
  const location = (name: string) => object(`Program${r.usually(inUse, 0, 1, 2)}${name}`);
  const anyUniform = () => {
    const source = `depth ${plan.recipes[inUse].fragment}`;
    return r.pick(
      ...Object.keys(UNIFORM_TYPES).filter((name) => source.includes(name.slice(0, 3))),
    );
  };

  function valueFor(name: string, type: string): number {
    // No two depths are so near that a 16-bit buffer could confuse them.
    if (name === 'depth' || name === 'layer') return r.pick(-0.875, -0.25, 0.125, 0.75);
    if (type.endsWith('f')) return r.unit();
    return type === '1i' ? r.usually(r.below(2), -1, 1000) : r.below(30);
  }

  function setUniform(name = anyUniform()): Call {
    const type = r.usually(UNIFORM_TYPES[name], ...Object.values(UNIFORM_TYPES));
    const [columns, rows = columns] = (type.match(/\d/g) ?? []).map(Number);
    const isMatrix = type.startsWith('Matrix');
    const length = isMatrix ? columns * rows : columns;
    const values = (count: number) => r.list(count, () => valueFor(name, type));
    if (!isMatrix && r.chance()) return call(`uniform${type}`, location(name), ...values(length));
    const count = r.usually(length * (name.startsWith('m22') ? 2 : 1), length + 1, 0, 2 * length);
    const start = r.below(3);
    const source = r.pick(
      [values(count)],
      [values(start + count), r.usually(start, 99)],
      [values(start + count + 1), start, r.usually(count, 99)],
    );
    return call(`uniform${type}v`, location(name), ...(isMatrix ? [r.chance()] : []), ...source);
  }

  /** An index is the implementation's choice, so it is only passed on. */
  const withIndex = (finder: Call, user: Call) => [{ ...finder, isOpen: true }, user];

  function ofBlock(owner = program()) {
    const block = object('block');
    return withIndex(
      create('block', 'getUniformBlockIndex', owner, r.usually(r.pick(...BLOCKS), 'Second')),
      r.pick(
        call('uniformBlockBinding', owner, block, r.usually(r.below(4), 1000)),
        call('getActiveUniformBlockName', owner, block),
        call('getActiveUniformBlockParameter', owner, block, r.enum(...OF_BLOCKS)),
      ),
    );
  }

  function ofUniforms(owner = program()) {
    const asked = r.list(r.below(3), () => r.pick(anyUniform(), r.pick(...BLOCK_MEMBERS)));
    return withIndex(
      // Chromium answers with zeros if an index comes twice.
      create('uniforms', 'getUniformIndices', owner, [...new Set(asked)]),
      call('getActiveUniforms', owner, object('uniforms'), r.enum(...OF_UNIFORMS)),
    );
  }

  function useProgram() {
    inUse = r.below(3);
    return call('useProgram', r.usually(object(`Program${inUse}`), null));
  }

  const ask = () =>
    r.pick(
      call('getProgramParameter', program(), r.enum(...OF_PROGRAMS)),
      call('getFragDataLocation', program(), r.pick('result', 'result[1]', 'last', 'missing')),
      call('getTransformFeedbackVarying', program(), r.below(3)),
      {
        ...call('getProgramParameter', program(), r.enum('COMPLETION_STATUS_KHR')),
        pending: false,
      },
    );
  return [
    useProgram,
    useProgram,
    setUniform,
    setUniform,
    setUniform,
    ofBlock,
    ofUniforms,
    ask,
    () => call('getUniform', program(), location(anyUniform())),
    () => (r.chance(0.15) ? link(r, plan, r.below(3)) : ask()),
  ];
}
