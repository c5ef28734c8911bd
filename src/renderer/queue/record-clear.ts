import { floatToBits } from '../../wasm/index.ts';
import { ALL_CHANNELS, type Clear, type RenderTarget } from '../commands.ts';
import type { Engine } from '../engine.ts';
import { FORMATS } from '../formats.ts';
import { byteMask, channelsWritten, encodeConstantColor } from '../fragment/color.ts';
import { CLEAR, CLEAR_PLANE, DEPTH_PLANE, STENCIL_PLANE } from '../layouts.ts';
import type { Surface } from '../resources.ts';
import { type Batch, type Client, planeOf } from './batch.ts';

/** Rough costs in nanoseconds, which only decide when threads are worth waking. */
const JOB_TIME = 60;
const PIXEL_TIME = 0.1;

export function recordClear(engine: Engine, client: Client, clear: Clear): void {
  const { target, colors, depth, stencil } = clear;
  let planes = 0;
  for (let plane = 0; plane < colors.length; plane++) {
    if (target.colors[plane] && colors[plane]?.writeMask) planes |= 1 << plane;
  }
  const { batch } = engine;
  if (!batch.clipTo(target, clear.clip)) return;
  if (target.depth && depth !== null && !defer(batch, target.depth, floatToBits(depth))) {
    planes |= 1 << DEPTH_PLANE;
  }
  if (target.stencil && stencil && stencil.writeMask & 0xff) {
    const unmasked = (stencil.writeMask & 0xff) === 0xff;
    if (!unmasked || !defer(batch, target.stencil, stencil.value & 0xff))
      planes |= 1 << STENCIL_PLANE;
  }
  if (planes === 0) return;

  recordDeferredClears(engine, client, target, planes);
  const command = addClear(engine, client, target, planes);
  const { ints } = engine.heap;
  let replaces = 0;
  for (let plane = 0; plane < colors.length; plane++) {
    const color = colors[plane];
    const surface = target.colors[plane];
    if (!color?.writeMask || !surface) continue;
    const format = FORMATS[surface.format];
    const channels = channelsWritten(format, color.writeMask);
    const record = planeRecord(command, plane);
    const mask = (record + CLEAR_PLANE.mask) >> 2;
    encodeConstantColor(format, color.value, ints, (record + CLEAR_PLANE.value) >> 2);
    if (channels === ALL_CHANNELS) replaces |= 1 << plane;
    if (format.layout === 'bytes') ints[mask] = channels === ALL_CHANNELS ? -1 : byteMask(channels);
    else for (let at = 0; at < 4; at++) ints[mask + at] = -((channels >> at) & 1);
  }
  if ((planes >> DEPTH_PLANE) & 1) {
    replaces |= recordWord(ints, command, DEPTH_PLANE, floatToBits(depth ?? 0), -1);
  }
  if ((planes >> STENCIL_PLANE) & 1 && stencil) {
    const { value, writeMask } = stencil;
    replaces |= recordWord(ints, command, STENCIL_PLANE, value & 0xff, writeMask | ~0xff);
  }
  ints[(command + CLEAR.replaces) >> 2] = replaces;
}

function planeRecord(command: number, plane: number): number {
  return command + CLEAR.values + plane * CLEAR_PLANE.bytes;
}

/** For depth and stencil. Gives the plane's bit if the clear replaces its pixels wholly. */
function recordWord(
  ints: Int32Array,
  command: number,
  plane: number,
  value: number,
  mask: number,
): number {
  const record = planeRecord(command, plane);
  ints[(record + CLEAR_PLANE.value) >> 2] = value;
  ints[(record + CLEAR_PLANE.mask) >> 2] = mask;
  return mask === -1 ? 1 << plane : 0;
}

/**
 * Puts off the clear of a whole surface, and tells whether it could. Many programs clear depth and
 * stencil for each frame and never test them.
 */
function defer({ clip, serial }: Batch, surface: Surface, word: number): boolean {
  const whole =
    clip.right - clip.left === surface.width && clip.bottom - clip.top === surface.height;
  if (!whole || surface.storage.pinnedIn === serial) return false;
  surface.storage.clearedTo = word;
  return true;
}

/** Queues the clears that were put off for these planes, which the next command is about to use. */
export function recordDeferredClears(
  engine: Engine,
  client: Client,
  target: RenderTarget,
  planes: number,
): void {
  const { batch, heap } = engine;
  for (let plane = DEPTH_PLANE; planes >> plane; plane++) {
    const surface = (planes >> plane) & 1 ? planeOf(target, plane) : null;
    if (!surface || surface.storage.clearedTo === null) continue;
    const { width, height } = target;
    // Tiles do not reach all of a surface that is larger than its target: pinning fills that one.
    if (surface.width > width || surface.height > height) continue;

    const word = batch.residency.takeOverClear(surface.storage);
    const clip = { ...batch.clip };
    batch.clipTo(target, { x: 0, y: 0, width, height });
    const command = addClear(engine, client, target, 1 << plane);
    heap.ints[(command + CLEAR.replaces) >> 2] = recordWord(heap.ints, command, plane, word, -1);
    Object.assign(batch.clip, clip);
  }
}

/** A resolve is a clear that changes no bit: writing the tiles back resolves them. */
export function recordResolve(engine: Engine, client: Client, target: RenderTarget): void {
  let planes = 0;
  for (const [plane, surface] of target.colors.entries()) {
    if (surface && target.resolves?.[plane]) planes |= 1 << plane;
  }
  const { width, height } = target;
  if (planes === 0 || !engine.batch.clipTo(target, { x: 0, y: 0, width, height })) return;
  const command = addClear(engine, client, target, planes);
  engine.heap.bytes.fill(0, command + CLEAR.values, command + CLEAR.bytes);
}

function addClear(engine: Engine, client: Client, target: RenderTarget, planes: number): number {
  const { batch, heap } = engine;
  batch.makeRoom(client, target, planes);
  batch.begin(client, target, planes, planes);
  const command = batch.addCommand(CLEAR.bytes, planes, planes);
  heap.floats[(command + CLEAR.pixelTime) >> 2] = PIXEL_TIME * target.samples;
  batch.addJob(command, 0, 1, 0, 1, JOB_TIME);
  return command;
}
