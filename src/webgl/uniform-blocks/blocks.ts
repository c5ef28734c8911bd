/** Asking about a program's uniform blocks, and saying which buffers they read. */
import type { ActiveBlock, BlockMember } from '../../shader/glsl/types.ts';
import * as GL2 from '../constants-2.ts';
import { choices } from '../gate.ts';
import { MAX_UNIFORM_BUFFERS } from '../limits.ts';
import { mayUse } from '../objects/objects.ts';
import type { Executable, ListedUniform } from '../programs/executable.ts';
import type { Program } from '../programs/program.ts';
import { linkedExecutable } from '../programs/programs.ts';
import { checkName, itemOf, listedName } from '../programs/reflection.ts';
import { VALUE_TYPES } from '../programs/types.ts';
import type { State } from '../state/state.ts';

export function getUniformIndices(
  state: State,
  program: Program,
  names: readonly string[],
): number[] | null {
  if (!mayUse(state, program) || !names.every((name) => checkName(state, name))) return null;
  const uniforms = program.executable?.uniforms ?? [];
  const indexOf = (name: string) =>
    uniforms.findIndex((uniform) => uniform.name === name || listedName(uniform) === name);
  return names.map((name) => indexOf(name) >>> 0);
}

/** A uniform that is in no block has no layout. */
const ofMember =
  (field: keyof BlockMember | 'block', otherwise: unknown = -1) =>
  (uniform: ListedUniform) =>
    'block' in uniform ? uniform[field] : otherwise;

const UNIFORM_QUERIES = choices<(uniform: ListedUniform) => unknown>([
  [GL2.UNIFORM_TYPE, ({ type }) => VALUE_TYPES[type].value],
  [GL2.UNIFORM_SIZE, ({ length }) => length ?? 1],
  [GL2.UNIFORM_BLOCK_INDEX, ofMember('block')],
  [GL2.UNIFORM_OFFSET, ofMember('offset')],
  [GL2.UNIFORM_ARRAY_STRIDE, ofMember('arrayStride')],
  [GL2.UNIFORM_MATRIX_STRIDE, ofMember('matrixStride')],
  [GL2.UNIFORM_IS_ROW_MAJOR, ofMember('rowMajor', false)],
]);

export function getActiveUniforms(
  state: State,
  program: Program,
  indices: readonly number[],
  name: number,
): unknown[] | undefined {
  const query = mayUse(state, program) && state.lookUp(UNIFORM_QUERIES, 'uniform parameter', name);
  if (!query) return undefined;
  const values: unknown[] = [];
  for (const index of indices) {
    const uniform = itemOf(state, program, 'active uniforms', ({ uniforms }) => uniforms, index);
    if (!uniform) return undefined;
    values.push(query.name(uniform));
  }
  return values;
}

export function getUniformBlockIndex(state: State, program: Program, name: string): number {
  const valid = mayUse(state, program) && checkName(state, name);
  const blocks = (valid && program.executable?.linked.blocks) || [];
  return blocks.findIndex((block) => block.name === name) >>> 0;
}

export function blockAt(state: State, program: Program, index: number): ActiveBlock | undefined {
  if (!mayUse(state, program) || !linkedExecutable(state, program)) return undefined;
  return itemOf(state, program, 'uniform blocks', ({ linked }) => linked.blocks, index);
}

function memberIndices({ members }: ActiveBlock, { linked, uniforms }: Executable): Uint32Array {
  const isMember = (uniform: ListedUniform) =>
    'block' in uniform && linked.blocks[uniform.block].members === members;
  return Uint32Array.from(uniforms.flatMap((uniform, index) => (isMember(uniform) ? index : [])));
}

type BlockQuery = (block: ActiveBlock, executable: Executable, index: number) => unknown;

const BLOCK_QUERIES = choices<BlockQuery>([
  [GL2.UNIFORM_BLOCK_BINDING, (_, { blockBindings }, index) => blockBindings[index]],
  [GL2.UNIFORM_BLOCK_DATA_SIZE, ({ bytes }) => bytes],
  [GL2.UNIFORM_BLOCK_ACTIVE_UNIFORMS, ({ members }) => members.length],
  [GL2.UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES, memberIndices],
  [GL2.UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER, ({ stages }) => stages.includes('vertex')],
  [GL2.UNIFORM_BLOCK_REFERENCED_BY_FRAGMENT_SHADER, ({ stages }) => stages.includes('fragment')],
]);

export function getBlockParameter(
  state: State,
  program: Program,
  index: number,
  name: number,
): unknown {
  const { executable } = program;
  const block = blockAt(state, program, index);
  if (!block || !executable) return null;
  return state.lookUp(BLOCK_QUERIES, 'block parameter', name)?.name(block, executable, index);
}

export function uniformBlockBinding(
  state: State,
  program: Program,
  index: number,
  binding: number,
): void {
  const { executable } = program;
  if (!blockAt(state, program, index) || !executable) return;
  if (!state.errors.checkIndex(binding, 'MAX_UNIFORM_BUFFER_BINDINGS', MAX_UNIFORM_BUFFERS)) return;
  executable.blockBindings[index] = binding;
}
