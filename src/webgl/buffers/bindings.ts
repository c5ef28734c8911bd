/** Binding and deleting buffers. */
import { enumName } from '../enum-names.ts';
import { swapHold } from '../objects/object.ts';
import { mayBind, mayDelete } from '../objects/objects.ts';
import type { State } from '../state/state.ts';
import type { Buffer, BufferRange } from './buffer.ts';
import { BUFFER_TARGETS, type BufferTarget, bufferAt, INDEXED_TARGETS } from './targets.ts';

export function boundBuffer(state: State, name: number): Buffer | undefined {
  const target = state.lookUp(BUFFER_TARGETS, 'buffer target', name);
  if (!target) return undefined;
  return (
    bufferAt(state, target) ??
    state.errors.invalidOperation(`no buffer is bound to ${enumName(name)}`)
  );
}

/** The first binding settles whether a buffer holds indices. The targets for copies take either. */
function claim(state: State, buffer: Buffer, name: number, slot: BufferTarget['slot']): boolean {
  if (!buffer.everBound) {
    buffer.everBound = true;
    buffer.target = name;
  }
  if (buffer.holdsIndices === (slot === 'indices')) return true;
  if (slot === 'copyRead' || slot === 'copyWrite') return true;
  return state.errors.refuse(
    `${buffer} was first bound to ${enumName(buffer.target)}, and indices share with no other data`,
  );
}

export function bindBuffer(state: State, name: number, buffer: Buffer | null): void {
  const target = mayBind(state, buffer) && state.lookUp(BUFFER_TARGETS, 'buffer target', name);
  if (!target || (buffer && !claim(state, buffer, name, target.slot))) return;
  const { vertexArray } = state;
  if (target.slot !== 'indices') state.buffers[target.slot] = buffer;
  else vertexArray.elementBuffer = swapHold(vertexArray.elementBuffer, buffer);
}

/** `bindBufferRange`, and with no part `bindBufferBase`. */
export function bindBufferRange(
  state: State,
  name: number,
  index: number,
  buffer: Buffer | null,
  part: Omit<BufferRange, 'buffer'> | null,
): undefined {
  const { errors } = state;
  const target = mayBind(state, buffer) && state.lookUp(INDEXED_TARGETS, 'indexed target', name);
  if (!target || !errors.checkIndex(index, target.limitName, target.limit)) return;
  const { offset, size } = part ?? { offset: 0, size: 0 };
  const { alignment, slot } = target;
  if (offset < 0 || size < 0 || (part && buffer && size === 0)) {
    return errors.invalidValue(`${size} bytes at offset ${offset} are no range`);
  }
  if (buffer && (offset % alignment.offset !== 0 || size % alignment.size !== 0)) {
    const [what, value, unit] =
      offset % alignment.offset
        ? ['offset', offset, alignment.offset]
        : ['size', size, alignment.size];
    return errors.invalidValue(`the ${what} ${value} is not a multiple of ${unit}`);
  }
  if (slot === 'feedback' && state.feedback.active) {
    return errors.invalidOperation('transform feedback is active, so its buffers cannot change');
  }
  if (buffer && !claim(state, buffer, name, slot)) return;
  const range = buffer && { buffer, offset, size };
  if (slot === 'feedback') state.feedback.setRange(index, range);
  else state.uniformRanges[index] = range;
  state.buffers[slot] = buffer;
}

export function deleteBuffer(state: State, buffer: Buffer | null): void {
  if (!mayDelete(state, buffer)) return;
  const { buffers, uniformRanges } = state;
  for (const { slot } of BUFFER_TARGETS.values()) {
    if (slot !== 'indices' && buffers[slot] === buffer) buffers[slot] = null;
  }
  for (let index = 0; index < uniformRanges.length; index++) {
    if (uniformRanges[index]?.buffer === buffer) uniformRanges[index] = null;
  }
  state.vertexArray.detach(buffer);
  state.feedback.detach(buffer);
  buffer.delete();
}

/** Where else a buffer is bound, besides the targets of transform feedback. */
function otherUse(state: State, buffer: Buffer): string | undefined {
  for (const [name, target] of BUFFER_TARGETS) {
    if (target.slot !== 'feedback' && bufferAt(state, target) === buffer) return enumName(name);
  }
  const block = state.uniformRanges.findIndex((range) => range?.buffer === buffer);
  if (block >= 0) return `index ${block} of UNIFORM_BUFFER`;
  const attribute = state.vertexArray.attributes.findIndex((each) => each.buffer === buffer);
  return attribute >= 0 ? `attribute ${attribute}` : undefined;
}

/** A buffer that transform feedback may write cannot be used while it is also bound elsewhere. */
export function checkSingleUse(state: State, buffer: Buffer): boolean {
  const other = state.feedback.binds(buffer) && otherUse(state, buffer);
  if (!other) return true;
  return state.errors.refuse(`${buffer} is bound both for transform feedback and to ${other}`);
}
