/** The methods of a device that make resources, choose targets, clear and draw. */
import { Renderer } from '../renderer/index.ts';
import { IndexBuffer, indexBytesOf, VertexBuffer } from './buffers.ts';
import { capabilities, type D3DCAPS9 } from './caps.ts';
import * as D from './constants.ts';
import { clear, draw } from './draw/draw.ts';
import { bytesOf, type Indices, primitivesOf, type Vertices } from './draw/geometry.ts';
import { checkInteger, Failure, invalidCall, nameOf } from './errors.ts';
import { MISSING_METHODS } from './missing.ts';
import { checkUsage, owned } from './resource.ts';
import { DeviceState } from './state.ts';
import { StateMethods } from './state-methods.ts';
import {
  copyStruct,
  type D3DPRESENT_PARAMETERS,
  type D3DRECT,
  type POINT,
  type RECT,
  toLong,
  ZERO,
} from './structs.ts';
import { Surface } from './surface.ts';
import { createSwapChain, drawablePlan } from './swap-chain.ts';
import { sameSize, Texture } from './texture.ts';
import { publish } from './unknown.ts';
import { checkStride } from './vertex-layout.ts';

export interface DeviceOptions {
  /** How many threads may draw. */
  threads?: number;
}

/** `IDirect3DDevice9`. */
export class Device extends StateMethods {
  private backBuffer: Surface;
  private inScene = false;

  /** @internal */
  constructor(parameters: D3DPRESENT_PARAMETERS, { threads }: DeviceOptions) {
    const renderer = new Renderer({ threads });
    const [backBuffer, depthStencil] = createSwapChain(renderer, parameters);
    super(renderer, new DeviceState(backBuffer));
    this.backBuffer = backBuffer;
    this.state.reset(backBuffer, depthStencil);
  }

  /** Makes a new back buffer, and puts every state back to its default. */
  Reset(PresentationParameters: D3DPRESENT_PARAMETERS): void {
    const [backBuffer, depthStencil] = createSwapChain(this.renderer, PresentationParameters);
    this.backBuffer = backBuffer;
    this.state.reset(backBuffer, depthStencil);
    this.inScene = false;
  }

  GetDeviceCaps(): D3DCAPS9 {
    return capabilities();
  }

  /** The device is never lost. */
  TestCooperativeLevel(): void {}

  /** Gives the number of passes. A state that cannot be drawn is refused when it is set. */
  ValidateDevice(): number {
    return 1;
  }

  CreateTexture(
    Width: number,
    Height: number,
    Levels: number,
    Usage: number,
    Format: number,
    Pool: number,
  ): Texture {
    return new Texture(this.renderer, Levels, { Width, Height, Usage, Format, Pool });
  }

  CreateVertexBuffer(Length: number, Usage: number, FVF: number, Pool: number): VertexBuffer {
    return new VertexBuffer(this.renderer, Length, Usage, FVF, Pool);
  }

  CreateIndexBuffer(Length: number, Usage: number, Format: number, Pool: number): IndexBuffer {
    return new IndexBuffer(this.renderer, Length, Usage, Format, Pool);
  }

  CreateRenderTarget(
    Width: number,
    Height: number,
    Format: number,
    MultiSample = D.D3DMULTISAMPLE_NONE,
    MultisampleQuality = 0,
    Lockable: boolean | number = false,
  ): Surface {
    const plan = drawablePlan(
      { Width, Height, Format, Usage: D.D3DUSAGE_RENDERTARGET },
      MultiSample || MultisampleQuality,
    );
    return new Surface(this.renderer, { ...plan, lockable: Boolean(Lockable) });
  }

  /** `Discard` allows the contents to be lost, which they never are. */
  CreateDepthStencilSurface(
    Width: number,
    Height: number,
    Format: number,
    MultiSample = D.D3DMULTISAMPLE_NONE,
    MultisampleQuality = 0,
    _Discard: boolean | number = false,
  ): Surface {
    const plan = drawablePlan(
      { Width, Height, Format, Usage: D.D3DUSAGE_DEPTHSTENCIL },
      MultiSample || MultisampleQuality,
    );
    return new Surface(this.renderer, plan);
  }

  CreateOffscreenPlainSurface(
    Width: number,
    Height: number,
    Format: number,
    Pool: number,
  ): Surface {
    checkUsage(0, 0, Pool);
    if (Pool === D.D3DPOOL_MANAGED)
      throw invalidCall('a plain surface cannot be in D3DPOOL_MANAGED');
    return new Surface(this.renderer, { Width, Height, Format, Pool, Usage: 0, lockable: true });
  }

  GetRenderTargetData(RenderTarget: Surface, DestSurface: Surface): void {
    const source = this.surfaceFor(RenderTarget, D.D3DUSAGE_RENDERTARGET);
    const destination = this.surfaceIn(DestSurface, D.D3DPOOL_SYSTEMMEM);
    if (!sameSize(source.plan, destination.plan))
      throw invalidCall('the surfaces have different sizes');
    destination.copyFrom(source, null, ZERO.point);
  }

  UpdateSurface(
    SourceSurface: Surface,
    SourceRect: RECT | null,
    DestinationSurface: Surface,
    DestPoint: POINT | null,
  ): void {
    const source = this.surfaceIn(SourceSurface, D.D3DPOOL_SYSTEMMEM);
    const point = copyStruct(ZERO.point, DestPoint ?? {}, toLong);
    this.surfaceIn(DestinationSurface, D.D3DPOOL_DEFAULT).copyFrom(source, SourceRect, point);
  }

  UpdateTexture(SourceTexture: Texture, DestinationTexture: Texture): void {
    checkPool(
      owned(this.renderer, SourceTexture, Texture, 'a texture').levels[0],
      D.D3DPOOL_SYSTEMMEM,
    );
    checkPool(
      owned(this.renderer, DestinationTexture, Texture, 'a texture').levels[0],
      D.D3DPOOL_DEFAULT,
    );
    DestinationTexture.copyFrom(SourceTexture);
  }

  /** Neither the viewport nor the scissor rectangle cuts it. */
  ColorFill(surface: Surface, Rect: RECT | null, Color: number): void {
    this.surfaceIn(surface, D.D3DPOOL_DEFAULT).fill(Rect, Color);
  }

  GetBackBuffer(SwapChain = 0, BackBuffer = 0, Type = D.D3DBACKBUFFER_TYPE_MONO): Surface {
    if (SwapChain || BackBuffer || Type)
      throw invalidCall('there is one swap chain, with one back buffer');
    return this.backBuffer.retained();
  }

  /** Resets the viewport and the scissor rectangle to the whole of the target. */
  SetRenderTarget(RenderTargetIndex: number, RenderTarget: Surface): void {
    checkInteger('the index', RenderTargetIndex, 0, 0);
    this.state.setRenderTarget(this.surfaceFor(RenderTarget, D.D3DUSAGE_RENDERTARGET));
  }

  GetRenderTarget(RenderTargetIndex: number): Surface {
    checkInteger('the index', RenderTargetIndex, 0, 0);
    return this.state.renderTarget.retained();
  }

  SetDepthStencilSurface(NewZStencil: Surface | null): void {
    this.state.depthStencil = NewZStencil
      ? this.surfaceFor(NewZStencil, D.D3DUSAGE_DEPTHSTENCIL)
      : null;
  }

  GetDepthStencilSurface(): Surface {
    if (!this.state.depthStencil)
      throw new Failure(D.D3DERR_NOTFOUND, 'there is no depth-stencil surface');
    return this.state.depthStencil.retained();
  }

  BeginScene(): void {
    if (this.inScene) throw invalidCall('the last scene has had no EndScene');
    this.inScene = true;
  }

  EndScene(): void {
    if (!this.inScene) throw invalidCall('there has been no BeginScene');
    this.inScene = false;
  }

  /** There is no display: it finishes the frame, which stays in the back buffer. */
  Present(): void {
    if (this.inScene) throw invalidCall('the scene has had no EndScene');
    this.renderer.finish();
  }

  /** C's count and pointer are one array here. Null stands for the whole viewport. */
  Clear(
    Rects: readonly D3DRECT[] | null,
    Flags: number,
    Color: number,
    Z: number,
    Stencil: number,
  ): void {
    clear(this.renderer, this.state, Rects, Flags, { color: Color, z: Z, stencil: Stencil });
  }

  DrawPrimitive(PrimitiveType: number, StartVertex: number, PrimitiveCount: number): void {
    draw(this.renderer, this.state, {
      ...primitivesOf(PrimitiveType, PrimitiveCount),
      vertices: this.streamVertices(),
      indices: null,
      baseVertex: checkInteger('the start vertex', StartVertex, 0),
    });
  }

  /** The range of vertices is a hint: the indices themselves are checked against the buffer. */
  DrawIndexedPrimitive(
    PrimitiveType: number,
    BaseVertexIndex: number,
    _MinVertexIndex: number,
    _NumVertices: number,
    StartIndex: number,
    PrimitiveCount: number,
  ): void {
    const buffer = this.state.indices.value;
    if (!buffer) throw invalidCall('there is no index buffer; call SetIndices first');
    if (PrimitiveType === D.D3DPT_POINTLIST) throw invalidCall('D3DPT_POINTLIST cannot be indexed');
    const { indexBytes } = buffer;
    const offset = checkInteger('the start index', StartIndex, 0) * indexBytes;
    draw(this.renderer, this.state, {
      ...primitivesOf(PrimitiveType, PrimitiveCount),
      vertices: this.streamVertices(),
      indices: { ...buffer.contents(), offset, indexBytes },
      baseVertex: toLong(BaseVertexIndex),
    });
  }

  /** Leaves stream 0 unset. */
  DrawPrimitiveUP(
    PrimitiveType: number,
    PrimitiveCount: number,
    VertexData: ArrayBufferView,
    VertexStride: number,
  ): void {
    this.drawFromMemory(PrimitiveType, PrimitiveCount, VertexData, VertexStride, null);
  }

  /** Leaves stream 0 and the indices unset. */
  DrawIndexedPrimitiveUP(
    PrimitiveType: number,
    _MinVertexIndex: number,
    _NumVertices: number,
    PrimitiveCount: number,
    IndexData: ArrayBufferView,
    IndexDataFormat: number,
    VertexData: ArrayBufferView,
    VertexStride: number,
  ): void {
    const indices = {
      bytes: bytesOf(IndexData),
      offset: 0,
      indexBytes: indexBytesOf(IndexDataFormat),
    };
    this.drawFromMemory(PrimitiveType, PrimitiveCount, VertexData, VertexStride, indices);
    this.state.indices.value = null;
  }

  private drawFromMemory(
    type: number,
    count: number,
    data: ArrayBufferView,
    stride: number,
    indices: Indices | null,
  ): void {
    const vertices = { bytes: bytesOf(data), offset: 0, stride: checkStride(stride) };
    draw(this.renderer, this.state, {
      ...primitivesOf(type, count),
      vertices,
      indices,
      baseVertex: 0,
    });
    this.state.stream.value = null;
  }

  private streamVertices(): Vertices {
    const stream = this.state.stream.value;
    if (!stream) throw invalidCall('there is no vertex buffer; call SetStreamSource first');
    return { ...stream, ...stream.buffer.contents() };
  }

  private surfaceFor(surface: Surface, usage: number): Surface {
    if (owned(this.renderer, surface, Surface, 'a surface').plan.Usage & usage) return surface;
    throw invalidCall(`the surface was not created with ${nameOf('D3DUSAGE_', usage)}`);
  }

  private surfaceIn(surface: Surface, pool: number): Surface {
    return checkPool(owned(this.renderer, surface, Surface, 'a surface'), pool);
  }
}

function checkPool(surface: Surface, pool: number): Surface {
  if (surface.plan.Pool === pool) return surface;
  throw invalidCall(
    `a surface is in ${nameOf('D3DPOOL_', surface.plan.Pool)}, but must be in ${nameOf('D3DPOOL_', pool)}`,
  );
}

publish(Device.prototype, MISSING_METHODS);
