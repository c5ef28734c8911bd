/** The attachments of a render pass: their rules, and what loading and storing them does. */
import {
  ALL_CHANNELS,
  type Clear,
  type Renderer,
  type RenderTarget,
  type Surface,
} from '../../renderer/index.ts';
import type { Core } from '../core.ts';
import { invalid, requireAtMost } from '../errors.ts';
import { requireUsage, TextureUsage } from '../flags.ts';
import {
  type Converted,
  color,
  dictionary,
  flag,
  float,
  instance,
  LABELLED,
  nullable,
  oneOf,
  optional,
  or,
  sequence,
  u32,
  u64,
} from '../idl.ts';
import { stateOf } from '../object.ts';
import { checkPassLayout } from '../pipeline/outputs.ts';
import { can, type Plane, planeOf } from '../resources/formats.ts';
import { QuerySet, timestampWrites } from '../resources/query-set.ts';
import { viewOrTexture } from '../resources/texture.ts';
import { imagesOfView, type TextureView, type ViewState } from '../resources/view.ts';

const loadOp = oneOf('load', 'clear');
const storeOp = oneOf('store', 'discard');
const BLACK = [0, 0, 0, 0];

const colorAttachment = dictionary({
  view: viewOrTexture,
  depthSlice: optional(u32),
  resolveTarget: optional(viewOrTexture),
  clearValue: or(color, BLACK),
  loadOp,
  storeOp,
});

const depthStencilAttachment = dictionary({
  view: viewOrTexture,
  depthClearValue: optional(float),
  depthLoadOp: optional(loadOp),
  depthStoreOp: optional(storeOp),
  depthReadOnly: flag,
  stencilClearValue: or(u32, 0),
  stencilLoadOp: optional(loadOp),
  stencilStoreOp: optional(storeOp),
  stencilReadOnly: flag,
});

export const passDescriptor = dictionary({
  ...LABELLED,
  colorAttachments: sequence(nullable(colorAttachment)),
  depthStencilAttachment: optional(depthStencilAttachment),
  occlusionQuerySet: optional(instance(QuerySet)),
  timestampWrites,
  maxDrawCount: or(u64, 50_000_000),
});
export type PassDescriptor = Converted<typeof passDescriptor>;

/** One surface that a pass renders to. */
export interface Attached {
  readonly view: ViewState;
  readonly plane: Plane;
  readonly surface: Surface;
  /** Neither, if it is read-only. */
  readonly load?: GPULoadOp | undefined;
  readonly store?: GPUStoreOp | undefined;
}

/** What pipelines and bundles must fit. */
export interface PassShape {
  readonly passLayout: string;
  readonly depthReadOnly: boolean;
  readonly stencilReadOnly: boolean;
}

export interface Attachments extends PassShape {
  readonly target: RenderTarget;
  readonly all: readonly Attached[];
  /** Clears what is to be cleared. */
  readonly load: (renderer: Renderer) => void;
  /** Resolves, and zeroes what is discarded. */
  readonly store: (renderer: Renderer) => void;
}

function renderable(core: Core, given: TextureView): ViewState {
  const view = stateOf(core, given);
  requireUsage(view, TextureUsage, 'RENDER_ATTACHMENT');
  if (view.levels.count > 1 || view.layers.count > 1)
    invalid(`${view.name} must have one level and one layer`);
  if (view.planes.length < view.texture.format.planes.length)
    invalid(`${view.name} must have every aspect`);
  return view;
}

function attach(
  view: ViewState,
  plane: Plane,
  ops: Pick<Attached, 'load' | 'store'>,
  slice = 0,
): Attached {
  const [slices] = imagesOfView(view, plane);
  requireAtMost('depthSlice', slice, slices.length - 1);
  if (
    view.usage & TextureUsage.TRANSIENT_ATTACHMENT &&
    (ops.load !== 'clear' || ops.store !== 'discard')
  ) {
    invalid(`${view.name} is transient, so it must be cleared and discarded`);
  }
  return { view, plane, surface: slices[slice], ...ops };
}

function attachColor(core: Core, given: Converted<typeof colorAttachment>): Attached {
  const view = renderable(core, given.view);
  if ((view.dimension === '3d') !== (given.depthSlice !== undefined))
    invalid('a 3D view, and no other, needs a depthSlice');
  return attach(
    view,
    view.planes[0],
    { load: given.loadOp, store: given.storeOp },
    given.depthSlice,
  );
}

function attachResolve(core: Core, source: ViewState, given: TextureView): Attached {
  const view = renderable(core, given);
  const { format } = source;
  if (source.texture.sampleCount === 1)
    invalid(`${source.name} has one sample, so it has nothing to resolve`);
  if (view.texture.sampleCount > 1 || view.dimension === '3d')
    invalid('a resolveTarget must be 2D, with one sample');
  if (view.format !== format) invalid(`${format.name} cannot be resolved to ${view.format.name}`);
  if (!can(core, format, 'resolve')) invalid(`${format.name} cannot be resolved`);
  return attach(view, view.planes[0], { store: 'store' });
}

function attachAspect(
  core: Core,
  given: PassDescriptor['depthStencilAttachment'],
  aspect: 'depth' | 'stencil',
): Attached | null {
  if (!given) return null;
  const view = renderable(core, given.view);
  const plane = planeOf(view.format, aspect);
  const [load, store] = [given[`${aspect}LoadOp`], given[`${aspect}StoreOp`]];
  const names = `${aspect}LoadOp and ${aspect}StoreOp`;
  if (plane && !given[`${aspect}ReadOnly`]) {
    if (!load || !store) invalid(`${names} must be given`);
  } else if (load || store) {
    invalid(`${names} must be left out, as the ${aspect} is ${plane ? 'read-only' : 'absent'}`);
  }
  const clearValue = given.depthClearValue ?? Number.NaN;
  if (aspect === 'depth' && load === 'clear' && !(clearValue >= 0 && clearValue <= 1)) {
    invalid(`depthClearValue (${given.depthClearValue}) must be from 0 to 1`);
  }
  return plane ? attach(view, plane, { load, store }) : null;
}

function checkTogether(drawn: readonly Attached[], all: readonly Attached[]): void {
  const { width, height, samples } = drawn[0].surface;
  for (const { view, surface } of all) {
    if (surface.width !== width || surface.height !== height) {
      invalid(
        `${view.name} is ${surface.width}x${surface.height}, but another attachment is ${width}x${height}`,
      );
    }
  }
  if (drawn.some(({ surface }) => surface.samples !== samples))
    invalid('the attachments differ in sampleCount');
  const isSame = (a: Surface, b: Surface) => a.storage === b.storage && a.offset === b.offset;
  if (all.some((one, at) => all.slice(0, at).some(({ surface }) => isSame(surface, one.surface))))
    invalid('one image is attached twice');
}

export function checkAttachments(core: Core, descriptor: PassDescriptor): Attachments {
  const { colorAttachments: given, depthStencilAttachment: both } = descriptor;
  const colors = given.map((one) => one && attachColor(core, one));
  const resolves = colors.map((one, at) => {
    const target = given[at]?.resolveTarget;
    return one && target ? attachResolve(core, one.view, target) : null;
  });
  const depth = attachAspect(core, both, 'depth');
  const stencil = attachAspect(core, both, 'stencil');
  const drawn = [...colors, depth, stencil].filter((one) => one !== null);
  const all = [...drawn, ...resolves.filter((one) => one !== null)];
  const formats = colors.map((one) => one?.view.format);
  const depthStencilFormat = both && stateOf(core, both.view).format;
  const passLayout = checkPassLayout(
    core,
    formats,
    depthStencilFormat,
    drawn[0]?.surface.samples ?? 1,
  );
  checkTogether(drawn, all);

  const { width, height, samples } = drawn[0].surface;
  const surfaceOf = (one: Attached | null) => one?.surface ?? null;
  const target = {
    width,
    height,
    samples,
    colors: colors.map(surfaceOf),
    depth: surfaceOf(depth),
    stencil: surfaceOf(stencil),
  };
  const clear = (renderer: Renderer, isDue: (one: Attached | null) => boolean, zero: boolean) => {
    if (!drawn.some(isDue)) return;
    const stencilValue = zero ? 0 : (both?.stencilClearValue ?? 0) & 0xff;
    const command: Clear = {
      target,
      clip: { x: 0, y: 0, width, height },
      colors: given.map((one, at) =>
        one && isDue(colors[at])
          ? { value: zero ? BLACK : one.clearValue, writeMask: ALL_CHANNELS }
          : null,
      ),
      depth: isDue(depth) ? (zero ? 0 : (both?.depthClearValue ?? 0)) : null,
      stencil: isDue(stencil) ? { value: stencilValue, writeMask: 0xff } : null,
    };
    renderer.clear(command);
  };
  return {
    passLayout,
    depthReadOnly: both?.depthReadOnly ?? false,
    stencilReadOnly: both?.stencilReadOnly ?? false,
    target,
    all,
    load: (renderer) => clear(renderer, (one) => one?.load === 'clear', false),
    store(renderer) {
      if (resolves.some(Boolean))
        renderer.resolve({ ...target, resolves: resolves.map(surfaceOf) });
      clear(renderer, (one) => one?.store === 'discard', true);
    },
  };
}
