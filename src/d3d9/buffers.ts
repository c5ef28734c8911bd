import type { DataBuffer, Renderer } from '../renderer/index.ts';
import * as D from './constants.ts';
import { checkInteger, invalidCall } from './errors.ts';
import { checkUsage, Resource } from './resource.ts';
import { publish } from './unknown.ts';
import { layoutOf } from './vertex-layout.ts';

interface BufferDesc {
  Format: number;
  Type: number;
  Usage: number;
  Pool: number;
  Size: number;
}

const USAGES =
  D.D3DUSAGE_WRITEONLY |
  D.D3DUSAGE_DYNAMIC |
  D.D3DUSAGE_SOFTWAREPROCESSING |
  D.D3DUSAGE_DONOTCLIP |
  D.D3DUSAGE_POINTS;

/** Vertices or indices, as the renderer holds them and as the program last wrote them. @internal */
export interface Contents {
  readonly buffer: DataBuffer;
  readonly bytes: Uint8Array;
}

class LockableBuffer<Desc extends BufferDesc> extends Resource {
  private readonly held: { buffer: DataBuffer; bytes: Uint8Array };
  /** Locks nest. What any of them could write is sent to the renderer when the last ends. */
  private locks = 0;
  private written: { start: number; end: number }[] = [];

  /** @internal */
  constructor(
    renderer: Renderer,
    private readonly desc: Desc,
  ) {
    super(renderer, desc.Type);
    checkUsage(desc.Usage, USAGES, desc.Pool);
    if (desc.Pool === D.D3DPOOL_SCRATCH) throw invalidCall('a buffer cannot be in D3DPOOL_SCRATCH');
    const buffer = renderer.createBuffer(checkInteger('the length', desc.Size, 1));
    this.held = { buffer, bytes: new Uint8Array(desc.Size) };
  }

  GetDesc(): Desc {
    return { ...this.desc };
  }

  /** A size of zero locks as far as the end. */
  Lock(OffsetToLock = 0, SizeToLock = 0, Flags = 0): Uint8Array {
    const { Size } = this.desc;
    const start = checkInteger('the offset', OffsetToLock, 0, Size);
    const end = start + (checkInteger('the size', SizeToLock, 0, Size - start) || Size - start);
    if (!(Flags & D.D3DLOCK_READONLY)) this.written.push({ start, end });
    this.locks++;
    return this.held.bytes.subarray(start, end);
  }

  Unlock(): void {
    if (this.locks === 0) throw invalidCall('the buffer is not locked');
    if (this.locks === 1) {
      const { buffer, bytes } = this.held;
      for (const { start, end } of this.written)
        buffer.modify().set(bytes.subarray(start, end), start);
      this.written = [];
    }
    this.locks--;
  }

  /** @internal */
  contents(): Contents {
    if (this.locks > 0) throw invalidCall('a vertex or index buffer is still locked');
    return this.held;
  }
}

publish(LockableBuffer.prototype);

/** `IDirect3DVertexBuffer9`. */
export class VertexBuffer extends LockableBuffer<BufferDesc & { FVF: number }> {
  /** @internal */
  constructor(renderer: Renderer, Size: number, Usage: number, FVF: number, Pool: number) {
    if (FVF && Size < layoutOf(FVF).bytes)
      throw invalidCall(`${Size} bytes cannot hold one vertex`);
    super(renderer, {
      Format: D.D3DFMT_VERTEXDATA,
      Type: D.D3DRTYPE_VERTEXBUFFER,
      Usage,
      Pool,
      Size,
      FVF,
    });
  }
}

/** `IDirect3DIndexBuffer9`. */
export class IndexBuffer extends LockableBuffer<BufferDesc> {
  /** @internal */
  readonly indexBytes: 2 | 4;

  /** @internal */
  constructor(renderer: Renderer, Size: number, Usage: number, Format: number, Pool: number) {
    const indexBytes = indexBytesOf(Format);
    super(renderer, { Format, Type: D.D3DRTYPE_INDEXBUFFER, Usage, Pool, Size });
    this.indexBytes = indexBytes;
  }
}

/** @internal */
export function indexBytesOf(format: number): 2 | 4 {
  if (format === D.D3DFMT_INDEX16) return 2;
  if (format === D.D3DFMT_INDEX32) return 4;
  throw invalidCall(
    `the format of indices is ${format}, but must be D3DFMT_INDEX16 or D3DFMT_INDEX32`,
  );
}
