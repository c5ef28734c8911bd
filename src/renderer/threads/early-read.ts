/**
 * Copies a picture out while it is still being drawn. Only the calling thread can reach the user's
 * array, so a copy that followed the last tile would leave every worker idle.
 */
import { GLOBAL, JOB_STATE, TILE, TILE_SIZE } from '../layouts.ts';
import type { Heap } from '../memory/heap.ts';
import type { Surface } from '../resources.ts';

/** Gets all the surface's bytes, of which the rows from `top` to just before `bottom` are final. */
export type TakeRows = (bytes: Uint8Array, top: number, bottom: number) => void;

const UNTAKEN = 0;
const UNFINISHED = 1;
const TAKEN = 2;

/** It is for a surface that the queue's tiles draw into, or that nothing queued changes. */
export class EarlyRead {
  /** The state of each row of tiles. */
  private readonly bands: Uint8Array;
  private address = 0;

  constructor(
    private readonly surface: Surface,
    private readonly take: TakeRows,
  ) {
    this.bands = new Uint8Array(Math.ceil(surface.height / TILE_SIZE));
  }

  takeFinished({ ints, bytes }: Heap): void {
    const { bands } = this;
    const tilesPerRow = ints[GLOBAL.tilesPerRow >> 2];
    const end = GLOBAL.tiles + ints[GLOBAL.tileCount >> 2] * TILE.bytes;
    for (let tile = GLOBAL.tiles; tile < end; tile += TILE.bytes) {
      const band = (ints[(tile + TILE.index) >> 2] / tilesPerRow) | 0;
      if (bands[band] !== UNTAKEN) continue;
      if (Atomics.load(ints, (tile + TILE.state) >> 2) !== JOB_STATE.done) bands[band] = UNFINISHED;
    }
    const { address, byteLength } = this.surface.storage;
    this.address = address;
    this.takeUntaken(bytes.subarray(address, address + byteLength));
  }

  takeRest(bytes: Uint8Array): void {
    // A fault ends the context, and what was taken before that is no longer its picture.
    if (this.surface.storage.address !== this.address) this.bands.fill(UNTAKEN);
    this.takeUntaken(bytes);
  }

  private takeUntaken(bytes: Uint8Array): void {
    const { bands, surface } = this;
    for (let first = 0, end = 0; first < bands.length; first = end + 1) {
      for (end = first; end < bands.length && bands[end] === UNTAKEN; end++) bands[end] = TAKEN;
      if (end > first)
        this.take(bytes, first * TILE_SIZE, Math.min(end * TILE_SIZE, surface.height));
      if (bands[end] === UNFINISHED) bands[end] = UNTAKEN;
    }
  }
}
