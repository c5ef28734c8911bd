/** A device's state. Whatever a state block can hold is a slot, so blocks need no cases. */
import type { RenderTarget } from '../renderer/index.ts';
import { IDENTITY, type Matrix, type Numbers } from '../shader/fixed-function/index.ts';
import type { IndexBuffer, VertexBuffer } from './buffers.ts';
import * as D from './constants.ts';
import { Enumeration, invalidCall } from './errors.ts';
import {
  BLOCKS,
  LIMITS,
  RENDER_STATES,
  type Rule,
  SAMPLER_STATES,
  type StateRow,
  stageStates,
} from './state-tables.ts';
import {
  type D3DLIGHT9,
  type D3DMATERIAL9,
  type D3DVIEWPORT9,
  type RECT,
  ZERO,
} from './structs.ts';
import type { Surface } from './surface.ts';
import type { Texture } from './texture.ts';

/** Its value is replaced whole and never changed, so a block can keep it without a copy. */
export interface Slot<T = unknown> {
  value: T;
  readonly initial: T;
  readonly blocks: number;
}

export type SlotValues = Map<Slot, unknown>;

export interface Stream {
  readonly buffer: VertexBuffer;
  readonly offset: number;
  readonly stride: number;
}

/** The numbered states of a device, a stage or a sampler. */
export class StateTable extends Enumeration<{ readonly slot: Slot<number>; readonly rule: Rule }> {
  value(name: number): number {
    return this.get(name).slot.value;
  }

  isOn(name: number): boolean {
    return this.value(name) !== 0;
  }
}

const times = <T>(length: number, make: (at: number) => T) =>
  Array.from({ length }, (_, at) => make(at));

const TRANSFORMS = [
  D.D3DTS_WORLD,
  D.D3DTS_VIEW,
  D.D3DTS_PROJECTION,
  ...times(LIMITS.stages, (at) => D.D3DTS_TEXTURE0 + at),
];

export class DeviceState {
  readonly slots: Slot[] = [];
  readonly render = this.table('D3DRS_', RENDER_STATES);
  readonly stages = times(LIMITS.stages, (stage) => this.table('D3DTSS_', stageStates(stage)));
  readonly samplers = times(LIMITS.samplers, () => this.table('D3DSAMP_', SAMPLER_STATES));
  readonly textures = times(LIMITS.samplers, () => this.slot<Texture | null>(null));
  readonly transforms = new Enumeration(
    'D3DTS_',
    TRANSFORMS.map((name) => [name, this.slot<Matrix>(IDENTITY)]),
  );
  readonly clipPlanes = times(LIMITS.clipPlanes, () => this.slot<Numbers>([0, 0, 0, 0]));
  readonly material = this.slot<D3DMATERIAL9>(ZERO.material);
  readonly lights = new Map<number, { light: Slot<D3DLIGHT9 | null>; enabled: Slot<boolean> }>();
  readonly viewport = this.slot<D3DVIEWPORT9>(ZERO.viewport);
  readonly scissor = this.slot<RECT>(ZERO.rect);
  readonly fvf = this.slot(0, BLOCKS.vertex);
  readonly stream = this.slot<Stream | null>(null);
  readonly indices = this.slot<IndexBuffer | null>(null);
  /** Between `BeginStateBlock` and `EndStateBlock`, changes go here and not to the device. */
  recording: SlotValues | null = null;

  // No block holds the surfaces.
  depthStencil: Surface | null = null;
  private cachedTarget: RenderTarget | null = null;

  constructor(public renderTarget: Surface) {}

  set<T>(slot: Slot<T>, value: T): void {
    if (this.recording) this.recording.set(slot, value);
    else slot.value = value;
  }

  /** Makes the light's slots if it has none yet. */
  lightSlots(index: number) {
    const slots = this.lights.get(index) ?? {
      light: this.slot<D3DLIGHT9 | null>(null, BLOCKS.vertex),
      enabled: this.slot(false, BLOCKS.vertex),
    };
    this.lights.set(index, slots);
    return slots;
  }

  enabledLights(): D3DLIGHT9[] {
    return [...this.lights.values()].flatMap(({ light, enabled }) =>
      enabled.value && light.value ? [light.value] : [],
    );
  }

  transform(name: number): Matrix {
    return this.transforms.get(name).value;
  }

  reset(backBuffer: Surface, depthStencil: Surface | null): void {
    for (const slot of this.slots) slot.value = slot.initial;
    this.recording = null;
    this.render.get(D.D3DRS_ZENABLE).slot.value = depthStencil ? D.D3DZB_TRUE : D.D3DZB_FALSE;
    this.depthStencil = depthStencil;
    this.setRenderTarget(backBuffer);
  }

  /** The viewport and the scissor rectangle go back to the whole target. */
  setRenderTarget(surface: Surface): void {
    const { Width, Height } = surface.plan;
    this.renderTarget = surface;
    this.viewport.value = { X: 0, Y: 0, Width, Height, MinZ: 0, MaxZ: 1 };
    this.scissor.value = { left: 0, top: 0, right: Width, bottom: Height };
  }

  /** The surfaces that a clear or a draw writes. The same object for as long as they stay. */
  target(usesDepthStencil: boolean): RenderTarget {
    this.renderTarget.checkUnlocked();
    const color = this.renderTarget.storage;
    const { width, height } = color;
    const attached = usesDepthStencil ? this.depthStencil : null;
    const depth = attached?.storage ?? null;
    if (depth && (depth.width < width || depth.height < height)) {
      throw invalidCall(
        `the depth-stencil surface is ${depth.width}x${depth.height}, ` +
          `smaller than the ${width}x${height} render target`,
      );
    }
    if (this.cachedTarget?.colors[0] !== color || this.cachedTarget.depth !== depth) {
      this.cachedTarget = {
        width,
        height,
        samples: 1,
        colors: [color],
        depth,
        stencil: attached?.stencil ?? null,
      };
    }
    return this.cachedTarget;
  }

  private slot<T>(initial: T, blocks: number = BLOCKS.neither): Slot<T> {
    const slot = { value: initial, initial, blocks };
    this.slots.push(slot);
    return slot;
  }

  private table(prefix: string, rows: readonly StateRow[]): StateTable {
    return new StateTable(
      prefix,
      rows.flatMap(([names, initial, rule, blocks]) =>
        [names].flat().map((name) => [name, { slot: this.slot(initial, blocks), rule }] as const),
      ),
    );
  }
}
