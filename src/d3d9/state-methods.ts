/** The methods of a device that set and get its state. */
import type { Renderer } from '../renderer/index.ts';
import { multiply } from '../shader/fixed-function/index.ts';
import { IndexBuffer, VertexBuffer } from './buffers.ts';
import * as D from './constants.ts';
import { checkInteger, invalidCall, notImplemented } from './errors.ts';
import { checkedLight, DEFAULT_LIGHT } from './lights.ts';
import { owned } from './resource.ts';
import type { DeviceState, StateTable } from './state.ts';
import { captureBlock, checkNotRecording, StateBlock } from './state-block.ts';
import {
  copyFloats,
  copyStruct,
  type D3DLIGHT9,
  type D3DMATERIAL9,
  type D3DMATRIX,
  type D3DVIEWPORT9,
  type RECT,
  rectWithin,
  type Sparse,
  ZERO,
} from './structs.ts';
import { Texture } from './texture.ts';
import { publish, Unknown } from './unknown.ts';
import { checkStride, layoutOf } from './vertex-layout.ts';

const WORLD_MATRICES = 256;

function numbered<T>(what: string, items: readonly T[], index: number): T {
  return items[checkInteger(what, index, 0, items.length - 1)];
}

export class StateMethods extends Unknown {
  /** @internal */
  protected readonly renderer: Renderer;
  /** @internal */
  protected readonly state: DeviceState;

  /** @internal */
  constructor(renderer: Renderer, state: DeviceState) {
    super();
    this.renderer = renderer;
    this.state = state;
  }

  /** It may be larger than the viewport, but not than the render target. */
  SetScissorRect(Rect: RECT): void {
    this.state.set(this.state.scissor, rectWithin(Rect, this.state.renderTarget.plan));
  }

  GetScissorRect(): RECT {
    return { ...this.state.scissor.value };
  }

  SetViewport(Viewport: Sparse<D3DVIEWPORT9>): void {
    const viewport = copyStruct(ZERO.viewport, Viewport, Math.fround);
    const { Width, Height } = this.state.renderTarget.plan;
    checkInteger('Width', viewport.Width, 0, Width - checkInteger('X', viewport.X, 0, Width));
    checkInteger('Height', viewport.Height, 0, Height - checkInteger('Y', viewport.Y, 0, Height));
    if (![viewport.MinZ, viewport.MaxZ].every((depth) => depth >= 0 && depth <= 1)) {
      throw invalidCall('MinZ and MaxZ must be from 0 to 1');
    }
    this.state.set(this.state.viewport, viewport);
  }

  GetViewport(): D3DVIEWPORT9 {
    return { ...this.state.viewport.value };
  }

  /** A state that C takes as the bits of a float takes the number itself. */
  SetRenderState(State: number, Value: number | boolean): void {
    this.setNumbered(this.state.render, State, Value);
  }

  GetRenderState(State: number): number {
    return this.state.render.value(State);
  }

  SetTextureStageState(Stage: number, Type: number, Value: number): void {
    this.setNumbered(numbered('the stage', this.state.stages, Stage), Type, Value);
  }

  GetTextureStageState(Stage: number, Type: number): number {
    return numbered('the stage', this.state.stages, Stage).value(Type);
  }

  SetSamplerState(Sampler: number, Type: number, Value: number | boolean): void {
    this.setNumbered(numbered('the sampler', this.state.samplers, Sampler), Type, Value);
  }

  GetSamplerState(Sampler: number, Type: number): number {
    return numbered('the sampler', this.state.samplers, Sampler).value(Type);
  }

  SetTexture(Stage: number, texture: Texture | null): void {
    const slot = numbered('the stage', this.state.textures, Stage);
    if (
      texture &&
      owned(this.renderer, texture, Texture, 'a texture').levels[0].plan.Pool > D.D3DPOOL_MANAGED
    ) {
      throw invalidCall('only a texture in D3DPOOL_DEFAULT or D3DPOOL_MANAGED can be drawn');
    }
    this.state.set(slot, texture || null);
  }

  GetTexture(Stage: number): Texture | null {
    return numbered('the stage', this.state.textures, Stage).value?.retained() ?? null;
  }

  SetTransform(State: number, Matrix: D3DMATRIX): void {
    this.state.set(this.transformSlot(State), copyFloats(Matrix, 16));
  }

  GetTransform(State: number): Float32Array {
    return Float32Array.from(this.transformSlot(State).value);
  }

  /** `Matrix` is applied to a vertex before the transform that was there. */
  MultiplyTransform(State: number, Matrix: D3DMATRIX): void {
    const slot = this.transformSlot(State);
    this.state.set(slot, multiply(slot.value, copyFloats(Matrix, 16)));
  }

  SetClipPlane(Index: number, Plane: ArrayLike<number>): void {
    this.state.set(numbered('the plane', this.state.clipPlanes, Index), copyFloats(Plane, 4));
  }

  GetClipPlane(Index: number): Float32Array {
    return Float32Array.from(numbered('the plane', this.state.clipPlanes, Index).value);
  }

  SetMaterial(Material: Sparse<D3DMATERIAL9>): void {
    this.state.set(this.state.material, copyStruct(ZERO.material, Material, Math.fround));
  }

  GetMaterial(): D3DMATERIAL9 {
    return copyStruct(ZERO.material, this.state.material.value);
  }

  SetLight(Index: number, Light: Sparse<D3DLIGHT9>): void {
    const light = checkedLight(Light);
    this.state.set(this.state.lightSlots(checkInteger('the index', Index, 0)).light, light);
  }

  GetLight(Index: number): D3DLIGHT9 {
    return copyStruct(ZERO.light, this.existingLight(Index));
  }

  LightEnable(Index: number, Enable: boolean | number): void {
    const { light, enabled } = this.state.lightSlots(checkInteger('the index', Index, 0));
    light.value ??= DEFAULT_LIGHT;
    this.state.set(enabled, Boolean(Enable));
  }

  GetLightEnable(Index: number): boolean {
    this.existingLight(Index);
    return this.state.lightSlots(Index).enabled.value;
  }

  SetFVF(FVF: number): void {
    if (FVF !== 0) layoutOf(FVF);
    this.state.set(this.state.fvf, FVF >>> 0);
  }

  GetFVF(): number {
    return this.state.fvf.value;
  }

  SetStreamSource(
    StreamNumber: number,
    StreamData: VertexBuffer | null,
    OffsetInBytes: number,
    Stride: number,
  ): void {
    checkInteger('the stream', StreamNumber, 0, 0);
    const stream = StreamData && {
      buffer: owned(this.renderer, StreamData, VertexBuffer, 'a vertex buffer'),
      offset: checkInteger('the offset', OffsetInBytes, 0),
      stride: checkStride(Stride),
    };
    this.state.set(this.state.stream, stream || null);
  }

  GetStreamSource(StreamNumber: number): {
    StreamData: VertexBuffer | null;
    OffsetInBytes: number;
    Stride: number;
  } {
    checkInteger('the stream', StreamNumber, 0, 0);
    const { buffer, offset = 0, stride = 0 } = this.state.stream.value ?? {};
    return { StreamData: buffer?.retained() ?? null, OffsetInBytes: offset, Stride: stride };
  }

  SetIndices(IndexData: IndexBuffer | null): void {
    this.state.set(
      this.state.indices,
      IndexData ? owned(this.renderer, IndexData, IndexBuffer, 'an index buffer') : null,
    );
  }

  GetIndices(): IndexBuffer | null {
    return this.state.indices.value?.retained() ?? null;
  }

  /** Null, which chooses the fixed-function pipeline, is the only shader. */
  SetVertexShader(Shader: null): void {
    if (Shader) throw notImplemented('programmable shaders');
  }

  GetVertexShader(): null {
    return null;
  }

  SetPixelShader(Shader: null): void {
    if (Shader) throw notImplemented('programmable shaders');
  }

  GetPixelShader(): null {
    return null;
  }

  CreateStateBlock(Type: number): StateBlock {
    return captureBlock(this.state, Type);
  }

  BeginStateBlock(): void {
    checkNotRecording(this.state);
    this.state.recording = new Map();
  }

  EndStateBlock(): StateBlock {
    const { recording } = this.state;
    if (!recording) throw invalidCall('there has been no BeginStateBlock');
    this.state.recording = null;
    return new StateBlock(this.state, recording);
  }

  private setNumbered(table: StateTable, name: number, value: number | boolean): void {
    const { slot, rule } = table.get(name);
    this.state.set(slot, rule(Number(value)));
  }

  private transformSlot(name: number) {
    if (name > D.D3DTS_WORLD && name < D.D3DTS_WORLD + WORLD_MATRICES)
      throw notImplemented('vertex blending');
    return this.state.transforms.get(name);
  }

  private existingLight(index: number): D3DLIGHT9 {
    const light = this.state.lights.get(index)?.light.value;
    if (!light) throw invalidCall(`light ${index} has never been set`);
    return light;
  }
}

publish(StateMethods.prototype);
