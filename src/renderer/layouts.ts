/** Every record in the renderer's memory. TypeScript and generated code both take offsets here. */

import { SHADER_LIMITS } from '../shader/ir/types.ts';
import { layout, VECTOR_BYTES, WORD_BYTES } from '../wasm/index.ts';
import { RENDERER_LIMITS } from './commands.ts';

export const TILE_SHIFT = 6;
export const TILE_SIZE = 1 << TILE_SHIFT;
const MAX_TILES = (RENDERER_LIMITS.surfaceSize / TILE_SIZE) ** 2;
export const SUBPIXEL_SHIFT = RENDERER_LIMITS.subpixelBits;
export const SUBPIXELS = 1 << SUBPIXEL_SHIFT;

/** The standard four-sample pattern, in subpixels from the pixel's centre. */
const FOUR_SAMPLES = [
  [-32, -96],
  [96, -32],
  [-96, 32],
  [32, 96],
];

export function samplePositions(samples: number): readonly (readonly number[])[] {
  return samples === 1 ? [[0, 0]] : FOUR_SAMPLES;
}

/** A target's surfaces are its planes: the colours first, then these two. */
export const DEPTH_PLANE = RENDERER_LIMITS.colorAttachments;
export const STENCIL_PLANE = DEPTH_PLANE + 1;
export const PLANE_COUNT = STENCIL_PLANE + 1;
/** Among the planes that a command writes, its count of samples. No clear can wipe that out. */
export const WRITES_COUNTER = 1 << PLANE_COUNT;

export const PLANE = layout({
  address: 1,
  pitch: 1,
  sampleBytes: 1,
  wordsPerPixel: 1,
  /** Zero if the runtime's own copies suit its format. */
  copySlot: 1,
  /** Zero if the plane is not resolved. */
  resolveSlot: 1,
  resolveAddress: 1,
  resolvePitch: 1,
});

/** The start of every command. `planes` and `writes` have a bit for each plane. */
const COMMAND_FIELDS = {
  /** Left, first row, and the column and row just past the end. */
  clip: 4,
  /** Zero if it has no vertices, and covers its clip rectangle. */
  vertexSlot: 1,
  /** What it does to a tile. Zero for a clear, and for a draw that ends with its vertices. */
  rasterSlot: 1,
  planes: 1,
  writes: 1,
  /** The planes in which every pixel that it covers is wholly replaced. */
  replaces: 1,
  /** If not zero, the rasterizer that lays down its depth ahead of shading: see `tile/occlusion.ts`. */
  occluderSlot: 1,
  /** If not zero, the rasterizer that has the first go at its primitives: see `raster/patches.ts`. */
  patchRasterSlot: 1,
  /** Estimated nanoseconds for each pixel. */
  pixelTime: 1,
  /** The address of the word that counts its samples, or zero. */
  counter: 1,
};
export const COMMAND = layout(COMMAND_FIELDS);

export const CLEAR_PLANE = layout({ value: 4, mask: 4 });
export const CLEAR = layout({ ...COMMAND_FIELDS, values: PLANE_COUNT * wordsOf(CLEAR_PLANE) });

/**
 * The addresses of three lists that are indexed by the destination's columns, or by its rows: the
 * byte offsets in the source of the two pixels to mix, and the weight of the second.
 */
export const BLIT_AXIS = layout({ first: 1, second: 1, weight: 1 });
/** Its clip rectangle is only its first column, and each tile of that does whole rows. */
export const BLIT = layout({
  ...COMMAND_FIELDS,
  right: 1,
  source: 1,
  sampleBytes: 1,
  destination: 1,
  pitch: 1,
  columns: wordsOf(BLIT_AXIS),
  rows: wordsOf(BLIT_AXIS),
});

export const STENCIL_VALUES = layout({ reference: 1, readMask: 1, writeMask: 1 });

/** The tables of a program's `Bindings` follow it. */
export const DRAW = layout({
  ...COMMAND_FIELDS,
  pixelSlot: 1,
  patchPixelSlot: 1,
  topology: 1,
  corners: 1,
  provokingCorner: 1,
  elementCount: 1,
  indices: 1,
  indexBytes: 1,
  baseVertex: 1,
  firstInstance: 1,
  vertexBytes: 1,
  smoothBytes: 1,
  lastUniform: 1,
  /** The address of a `CAPTURES`, or zero. */
  captures: 1,
  /** Where a vertex has its clip and cull distances, and how many bytes of them. */
  distances: 1,
  distanceBytes: 1,
  /** Not zero if triangles are drawn as their edges. */
  outlines: 1,
  /** The outcode bits that count. */
  outcodeMask: 1,
  /** The least z/w that is not clipped. */
  nearPlane: 1,
  /** Where the guard band ends, in x and in y. */
  guardHigh: 1,
  depthMin: 1,
  depthMax: 1,
  /** All ones if a shader sees its depth before that is clamped. */
  showsUnclamped: 1,
  /** What makes the area of a front face positive; zero if everything faces the front. */
  frontSign: 1,
  cullFront: 1,
  cullBack: 1,
  biasSlope: 1,
  biasConstant: 1,
  /** Times the power of two below the largest depth: the offset of a float depth buffer. */
  biasRelative: 1,
  biasMin: 1,
  biasMax: 1,
  lineRadius: 1,
  sampleMask: 1,
  /** The direction in which `pointCoord.1` grows along the rows. */
  pointSign: 1,
  /** From normalised device coordinates to subpixels and depth. */
  viewportScale: 4,
  viewportOffset: 4,
  blendConstant: 4,
  stencilFront: 4,
  stencilBack: 4,
});

/** The tables of a kernel's `Bindings` follow it. */
export const DISPATCH = layout({
  slot: 1,
  /** A kernel may take several workgroups of a row at once: that is a run. */
  runsPerRow: 1,
  runs: 1,
  runsPerTask: 1,
  /** The address of the ids of each lane of a workgroup. */
  ids: 1,
  /** The address of the workgroup's memory, if that is too large for a scratch. */
  room: 1,
  workgroups: 3,
});

/** An atomic addition that is put off. An address of zero marks a free one. */
export const PENDING_SUM = layout({ address: 1, sum: 1 });
export const PENDING_SUMS = 1024;

export const VERTEX_INPUT = layout({ address: 1, stride: 1, last: 1, divisor: 1, value: 4 });
export const BUFFER = layout({ address: 1, words: 1 });

/** `count` records of `CAPTURE` follow it. */
export const CAPTURES = layout({ count: 1, primitivesPerInstance: 1 });
/** `size` bytes from `offset` in each shaded vertex go to the list at `address`. */
export const CAPTURE = layout({ address: 1, offset: 1, size: 1 });

/** The levels follow it. */
export const TEXTURE = layout({
  levels: 1,
  samples: 1,
  minLod: 1,
  maxLod: 1,
  anisotropy: 1,
  border: 4,
});

/** Texel coordinates have this many bits after the point, as in hardware. */
export const TEXEL_SHIFT = 8;
export const TEXEL_STEPS = 1 << TEXEL_SHIFT;

export const LEVEL = layout({
  address: 1,
  width: 1,
  height: 1,
  layers: 1,
  /** The address of a list of each layer's address. */
  layerTable: 1,
  /** From one layer to the next, if they are stacked. */
  layerBytes: 1,
  pitch: 1,
  /** The size in texel steps, and the centre of the last texel; floats. */
  scaleX: 1,
  scaleY: 1,
  lastCentreX: 1,
  lastCentreY: 1,
});

/** Some primitives of one command, for some instances: the unit of vertex work. */
export const JOB = layout({
  command: 1,
  firstPrimitive: 1,
  primitives: 1,
  firstInstance: 1,
  instances: 1,
  state: 1,
  segments: 1,
  segmentsEnd: 1,
  pixels: 1,
});
export const JOB_STATE = { waiting: 0, claimed: 1, done: 2 };
export const JOB_PRIMITIVES = 1024;
export const MAX_JOBS = 8192;

/**
 * A shaded vertex: subpixel x and y, depth and 1/w. Then come its smooth varyings, its flat ones, its
 * clip and cull distances, and what is captured.
 */
export const VERTEX = layout({ x: 1, y: 1, z: 1, inverseW: 1 });

export const PRIMITIVE = layout({
  /** Three corners, and the vertex that has the flat varyings. */
  vertices: 3,
  provoking: 1,
  /** The bounding pixels: column and row as 16-bit halves, the second pair just past the end. */
  start: 1,
  end: 1,
  /** Twice the signed area of a triangle, or half the side of a point, in subpixels. */
  size: 1,
});

/** What one job has for one tile: a run of addresses of primitives. */
export const SEGMENT = layout({ tile: 1, command: 1, start: 1, end: 1 });
/** Once segments are sorted by tile, this field is free to hold the samples that were counted. */
export const SEGMENT_SAMPLES = SEGMENT.tile;
/** And in a thread's copy, the address of the segment that it was made from. */
export const SEGMENT_ORIGINAL = SEGMENT.tile;
/** A thread copies no more segments at a time, and starts none once it has this many entries. */
export const GATHERED_SEGMENTS = 512;
export const GATHERED_ENTRIES = 4096;

/** `state` is a `JOB_STATE`, or the scratch that holds the finished tile while it is written out. */
export const TILE = layout({ index: 1, start: 1, end: 1, state: 1 });

/** A primitive set up for shading. Each smooth vector follows: value, step in x and step in y. */
export const SETUP = layout({
  /** These three are in the form of a `VERTEX`. */
  origin: 4,
  stepX: 4,
  stepY: 4,
  stencil: 4,
  provoking: 1,
  front: 1,
});
export const SETUP_VARYING_BYTES = 3 * VECTOR_BYTES;

/**
 * Four pixels waiting to be shaded. `x` and `y` are subpixels from the set-up's origin. For centroids,
 * `inside` has four bits for each sample: the pixels in which it is in the primitive, before any test.
 */
export const QUAD = layout({ x: 4, y: 4, coverage: 4, setup: 1, pixels: 1, inside: 1 });
/** Four quads in a square, in the list's place of quads. `x` has its columns, and `y` its rows. */
export const PATCH = layout({ x: 4, y: 4, coverage: 16, setup: 1, pixels: 1 });
export const PATCH_SIZE = 4;
export const PATCHES_PER_CALL = 48;
/** The rasterizer shades its quads when it has this many, or this many bytes of set-ups. */
export const QUADS_PER_CALL = 128;
export const SETUP_BYTES_PER_CALL = 12_288;
/** No routine works on more quads, or groups of four vertices, at once. */
export const MAX_PARTS = 4;

/**
 * A tile holds a layer for each word of each sample of each plane. A layer is a vector for each
 * quad, row by row. The extra cache line keeps layers out of each other's cache sets.
 */
export const TILE_ROW_BYTES = (TILE_SIZE / 2) * VECTOR_BYTES;
export const LAYER_BYTES = (TILE_SIZE / 2) * TILE_ROW_BYTES + 64;
const LAYERS_PER_PLANE = 16;
export const PLANE_BYTES = LAYERS_PER_PLANE * LAYER_BYTES;

export const POLYGON_CORNERS = 12 + RENDERER_LIMITS.clipDistances;
export const POLYGON_CORNER = layout({ position: 4, weights: 4 });
export const VERTEX_CACHE_SIZE = 4096;
const JOB_VERTICES = 3 * JOB_PRIMITIVES + 4 * MAX_PARTS;
/** An outline has two for each edge. */
const JOB_TRIANGLES = 2 * POLYGON_CORNERS * JOB_PRIMITIVES + 4;
const LARGEST_SETUP = SETUP.bytes + (RENDERER_LIMITS.varyingSlots / 4) * SETUP_VARYING_BYTES;

export const MEMO_BYTES = 32_768;

/** One thread's own memory. Only the pages that are used take up any. */
export const SCRATCH = layout({
  /** A `THREAD_STATE`. */
  state: 1,
  /** Changes whenever the thread makes progress. */
  pulse: 1,
  /** Where the last `allocate` put its bytes, or zero if there was no room. */
  allocated: 1,
  outOfRoom: 1,
  vertexCount: 1,
  vertices: 1,
  assembledEnd: 1,
  primitivesEnd: 1,
  polygonEnd: 1,
  dirtyPlanes: 1,
  gatheredEnd: 1,
  ungathered: 1,
  paintedOver: 1,
  /** Of no use, but to keep the loads that lead to it. */
  prefetched: 1,
  distances: 12,
  /** A `SEGMENT` of the primitives that were not drawn in patches. */
  unpatched: wordsOf(SEGMENT),
  /** The samples of the current segment that have passed, in four sums. */
  passed: 4,
  /** Where lanes that are switched off write. */
  sink: 4,
  /** The addresses and operands of each lane's atomic operation. */
  atomics: 3 * 4 * MAX_PARTS,
  /** Free between tasks. */
  pendingSums: PENDING_SUMS * wordsOf(PENDING_SUM),
  /** Zero between jobs. */
  tileCounts: MAX_TILES,
  touchedTiles: MAX_TILES + 4,
  corners: JOB_VERTICES,
  vertexCache: VERTEX_CACHE_SIZE,
  vertexIds: JOB_VERTICES,
  instanceIds: JOB_VERTICES,
  outcodes: JOB_VERTICES,
  clipPositions: 4 * JOB_VERTICES,
  polygon: 2 * POLYGON_CORNERS * wordsOf(POLYGON_CORNER),
  clipped: 2 * POLYGON_CORNERS * wordsOf(POLYGON_CORNER),
  assembled: 4 * JOB_TRIANGLES,
  primitives: JOB_TRIANGLES * wordsOf(PRIMITIVE),
  segments: GATHERED_SEGMENTS * wordsOf(SEGMENT),
  entries: GATHERED_ENTRIES + JOB_TRIANGLES + 8,
  memos: MEMO_BYTES / WORD_BYTES,
  spanStarts: TILE_SIZE / 2,
  spanEnds: TILE_SIZE / 2,
  quads: (QUADS_PER_CALL + TILE_SIZE / 2 + MAX_PARTS) * wordsOf(QUAD),
  setups: (SETUP_BYTES_PER_CALL + LARGEST_SETUP) / WORD_BYTES,
  planes: (PLANE_COUNT * PLANE_BYTES) / WORD_BYTES,
  resolved: (4 * LAYER_BYTES) / WORD_BYTES,
  variables: 4 * SHADER_LIMITS.indexedWords,
});
export const THREAD_STATE = { starting: 0, running: 1, gone: 2 };

export const PHASE = { geometry: 0, tiles: 1, workgroups: 2 };
export const FAULT = { endlessLoop: 1, lostWorker: 2 };
export const CACHE_LINE_BYTES = 64;
const CACHE_LINE_WORDS = CACHE_LINE_BYTES / WORD_BYTES;
export const COMMAND_BYTES = 4 << 20;

/** The start of memory, so each offset is an address. */
export const GLOBAL = layout({
  zeros: CACHE_LINE_WORDS,
  /** Work is handed out by ticket. The numbers only grow, so a late thread takes no stale one. */
  nextTicket: CACHE_LINE_WORDS,
  finishedTickets: CACHE_LINE_WORDS,
  ticketLimit: CACHE_LINE_WORDS,
  arenaNext: CACHE_LINE_WORDS,
  arenaEnd: 1,
  phase: 1,
  /** What to add to a ticket to get the number of its job or tile. */
  ticketToIndex: 1,
  ticketsPerClaim: 1,
  /** How many workers may take part. */
  helpers: 1,
  /** A `FAULT`, or zero. */
  fault: 1,
  /** The address of the `DISPATCH` that is running. */
  dispatch: 1,
  /** What `findRestart` found. */
  restart: 1,
  linkedJobs: 1,
  tileCount: 1,
  tileTime: 1,
  width: 1,
  height: 1,
  samples: 1,
  tilesPerRow: 1,
  tileRows: 1,
  planes: PLANE_COUNT * wordsOf(PLANE),
  srgbToLinear: 256,
  tileCounters: MAX_TILES,
  tiles: MAX_TILES * wordsOf(TILE),
  jobs: MAX_JOBS * wordsOf(JOB),
  commands: COMMAND_BYTES / WORD_BYTES,
});

/** Where each quad of a patch is in a layer, from the first. */
export const PATCH_QUADS = [0, VECTOR_BYTES, TILE_ROW_BYTES, TILE_ROW_BYTES + VECTOR_BYTES];

/** Where a layer's first quad is, from the start of a scratch. */
export function layerOffset(plane: number, layer: number): number {
  return SCRATCH.planes + plane * PLANE_BYTES + layer * LAYER_BYTES;
}

function wordsOf(record: { bytes: number }): number {
  return record.bytes / WORD_BYTES;
}
