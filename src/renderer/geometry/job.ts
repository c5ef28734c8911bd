/** One job's way from indices to bins: fetch, shade, project, clip, cull and sort into tiles. */
import {
  atomic,
  type Call,
  fixed,
  int,
  load,
  type ModuleBuilder,
  returnIf,
  store,
  type Word,
  type WordLike,
  when,
} from '../../wasm/index.ts';
import {
  COMMAND,
  DRAW,
  GLOBAL,
  JOB,
  JOB_STATE,
  MAX_PARTS,
  PRIMITIVE,
  SCRATCH,
} from '../layouts.ts';
import { arenaIsFull, defineAllocate } from './arena.ts';
import { defineAssemble } from './assemble.ts';
import { defineBin } from './bin.ts';
import { defineCapture } from './capture.ts';
import { defineCullPoints, defineCullTriangles } from './cull.ts';
import { defineMarkDistances } from './distances.ts';
import { defineGatherVertices } from './indices.ts';
import { defineProject } from './project.ts';

export type CallSlot = (slot: Word, ...values: WordLike[]) => void;

/** Vertex routines write whole groups. */
const VERTEX_GROUP = 4 * MAX_PARTS;

export function defineGeometryJob(module: ModuleBuilder, callSlot: CallSlot): Call {
  const allocate = defineAllocate(module);
  const gatherVertices = defineGatherVertices(module);
  const capture = defineCapture(module);
  const project = defineProject(module);
  const markDistances = defineMarkDistances(module);
  const assemble = defineAssemble(module, allocate);
  const cullPoints = defineCullPoints(module);
  const cullTriangles = defineCullTriangles(module);
  const bin = defineBin(module, allocate);

  const drawPrimitives = module.define('drawPrimitives', (scratch, job, draw) => {
    gatherVertices(scratch, job, draw);
    const count = load.word(scratch, SCRATCH.vertexCount);
    const padded = count.add(VERTEX_GROUP - 1).and(-VERTEX_GROUP);
    const vertices = allocate(scratch, padded.mul(fixed.word(draw, DRAW.vertexBytes)));
    store.word(scratch, SCRATCH.vertices, vertices);
    callSlot(fixed.word(draw, DRAW.vertexSlot), scratch, draw, count);
    const primitives = fixed.word(job, JOB.primitives).mul(fixed.word(job, JOB.instances));
    when(fixed.word(draw, DRAW.captures), () => {
      capture(scratch, job, draw, primitives);
      store.word(scratch, SCRATCH.primitivesEnd, scratch.add(SCRATCH.primitives));
      returnIf(fixed.word(draw, DRAW.rasterSlot).not());
    });
    project(scratch, draw, count);
    when(fixed.word(draw, DRAW.distanceBytes), () => markDistances(scratch, draw, count));
    assemble(scratch, draw, primitives);
    when(
      fixed.word(draw, DRAW.corners).eq(1),
      () => cullPoints(scratch, draw),
      () => cullTriangles(scratch, draw),
    );
  });

  return module.define('geometry', (scratch, job) => {
    returnIf(load.word(GLOBAL.fault).or(arenaIsFull()));
    const command = fixed.word(job, JOB.command);
    store.word(scratch, SCRATCH.outOfRoom, 0);
    when(
      fixed.word(command, COMMAND.vertexSlot),
      () => drawPrimitives(scratch, job, command),
      () => addRectangle(scratch, command),
    );
    returnIf(load.word(scratch, SCRATCH.outOfRoom));
    bin(scratch, job, command);
    returnIf(load.word(scratch, SCRATCH.outOfRoom));
    atomic.store(job.add(JOB.state), JOB_STATE.done);
  });
}

/** A clear or a blit is binned as one primitive whose bounds are its clip rectangle. */
function addRectangle(scratch: Word, command: Word): void {
  const primitive = scratch.add(SCRATCH.primitives);
  const corner = (offset: number): Word =>
    fixed.word(command, offset).or(fixed.word(command, offset + 4).shl(16));
  store.vector(primitive, PRIMITIVE.vertices, int(0));
  store.word(primitive, PRIMITIVE.start, corner(COMMAND.clip));
  store.word(primitive, PRIMITIVE.end, corner(COMMAND.clip + 8));
  store.word(scratch, SCRATCH.primitivesEnd, primitive.add(PRIMITIVE.bytes));
}
