/** A compressed image keeps its blocks for copies, and is decoded for shaders when one needs it. */
import type { BlockFormat } from '../../renderer/blocks/index.ts';
import type { DataBuffer, Renderer, Surface } from '../../renderer/index.ts';

export class BlockImage {
  readonly data: DataBuffer;
  /** The bytes in a row of blocks. */
  readonly pitch: number;
  /** The rows of blocks that the surface does not show yet. Even blocks of zeros have a colour. */
  private firstStale = 0;
  private endOfStale: number;

  /** It is in `stale` whenever it has such rows. */
  constructor(
    renderer: Renderer,
    private readonly format: BlockFormat,
    private readonly surface: Surface,
    private readonly stale: Set<BlockImage>,
  ) {
    this.pitch = Math.ceil(surface.width / format.blockWidth) * format.blockBytes;
    this.endOfStale = Math.ceil(surface.height / format.blockHeight);
    this.data = renderer.createBuffer(this.pitch * this.endOfStale);
    stale.add(this);
  }

  changed(firstRow: number, rows: number): void {
    const wasStale = this.stale.has(this);
    this.firstStale = wasStale ? Math.min(this.firstStale, firstRow) : firstRow;
    this.endOfStale = Math.max(wasStale ? this.endOfStale : 0, firstRow + rows);
    this.stale.add(this);
  }

  decode(): void {
    const { format, surface, pitch, firstStale, endOfStale } = this;
    const top = firstStale * format.blockHeight;
    const bottom = Math.min(endOfStale * format.blockHeight, surface.height);
    const blocks = this.data.read().subarray(firstStale * pitch, endOfStale * pitch);
    const texels = format.decode(blocks, surface.width, bottom - top);
    surface.modify().set(texels, top * surface.pitch);
    this.stale.delete(this);
  }
}
