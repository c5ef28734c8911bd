/** The rules that say whether a framebuffer is complete. */
import * as GL from '../constants.ts';
import * as GL2 from '../constants-2.ts';
import type { State } from '../state/state.ts';
import { type ImageFormat, isColor, numbersOf } from '../textures/format.ts';
import { formatName } from '../textures/formats.ts';
import type { Image } from '../textures/image.ts';
import { Texture } from '../textures/texture.ts';
import type { Destination } from './destination.ts';
import {
  type Attachment,
  type Completeness,
  type Framebuffer,
  imageOf,
  isColorPoint,
  pointName,
} from './framebuffer.ts';

type Images = ReadonlyMap<number, Image>;

export function completeness(state: State, framebuffer: Framebuffer): Completeness {
  if (framebuffer.verdict === null || framebuffer.checkedAt !== state.imageRevision) {
    framebuffer.verdict = check(state, framebuffer);
    framebuffer.checkedAt = state.imageRevision;
  }
  return framebuffer.verdict;
}

const incomplete = (status: number, problem: string): Completeness => ({
  status,
  problem,
  destination: null,
});

function fitsPoint({ version }: State, point: number, format: ImageFormat): boolean {
  if (isColorPoint(point)) return isColor(format);
  const [depth, stencil] = [format.depthBits > 0, format.stencil];
  if (point === GL.DEPTH_STENCIL_ATTACHMENT) return depth && stencil;
  if (depth && stencil) return !version.hasDepthStencilPoint;
  return point === GL.DEPTH_ATTACHMENT ? depth : stencil;
}

function levelProblem(texture: Texture, level: number): string | undefined {
  if (texture.immutableLevels) return undefined;
  const { base } = texture;
  const last = level === base ? Math.min(base, texture.last) : texture.last;
  const problem = texture.chainProblem(last);
  if (problem) return `a texture whose ${problem}`;
  if (level >= base && level <= last) return undefined;
  return `level ${level} of a texture whose levels run from ${base} to ${last}`;
}

function attachmentProblem(state: State, point: number, attachment: Attachment) {
  const image = imageOf(attachment);
  if (!image || image.empty) return 'no image';
  const { format } = image;
  const fits = fitsPoint(state, point, format);
  if (!fits || !state.has(format.renders)) {
    const remedy = fits ? state.remedy(format.renders) : '';
    return `an image of ${formatName(format, state.version)}, which cannot be drawn to there${remedy}`;
  }
  const { object, level } = attachment;
  return object instanceof Texture ? levelProblem(object, level) : undefined;
}

/** What is wrong with images that are each fit to be drawn to. */
function conflict({ version }: State, images: Images): Completeness | undefined {
  const all = [...images.values()];
  if (all.length === 0) {
    return incomplete(GL.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT, 'nothing is attached');
  }
  const others = [...images.keys()].filter((point) => !isColorPoint(point));
  const shared = !version.hasDepthStencilPoint && images.get(others[0]) === images.get(others[1]);
  if (others.length > 1 && !shared) {
    const points = others.map(pointName).join(' and ');
    const rule = version.hasDepthStencilPoint ? 'cannot be used together' : 'have different images';
    return incomplete(GL.FRAMEBUFFER_UNSUPPORTED, `${points} ${rule}`);
  }
  if (all.some(({ width, height }) => width !== all[0].width || height !== all[0].height)) {
    const sizes = all.map(({ width, height }) => `${width}x${height}`).join(', ');
    return incomplete(GL.FRAMEBUFFER_INCOMPLETE_DIMENSIONS, `its images differ in size: ${sizes}`);
  }
  if (all.some(({ samples }) => samples !== all[0].samples)) {
    return incomplete(GL2.FRAMEBUFFER_INCOMPLETE_MULTISAMPLE, 'only some images are multisampled');
  }
  const colors = all.filter(({ format }) => isColor(format));
  if (new Set(colors).size === colors.length) return undefined;
  return incomplete(GL.FRAMEBUFFER_UNSUPPORTED, 'one image is attached at two points');
}

function check(state: State, framebuffer: Framebuffer): Completeness {
  const images = new Map<number, Image>();
  for (const [point, attachment] of framebuffer.attachments) {
    const problem = attachmentProblem(state, point, attachment);
    if (problem) {
      return incomplete(GL.FRAMEBUFFER_INCOMPLETE_ATTACHMENT, `${pointName(point)} has ${problem}`);
    }
    images.set(point, imageOf(attachment) as Image);
  }
  return (
    conflict(state, images) ?? {
      status: GL.FRAMEBUFFER_COMPLETE,
      problem: '',
      destination: describe(framebuffer, images),
    }
  );
}

function describe({ drawBuffers, verdict }: Framebuffer, images: Images): Destination {
  const colors: Image[] = [];
  const masks = { float: 0, int: 0, uint: 0 };
  for (const [point, image] of images) {
    if (!isColorPoint(point)) continue;
    colors[point - GL.COLOR_ATTACHMENT0] = image;
    masks[numbersOf(image.format)] |= (1 << (point - GL.COLOR_ATTACHMENT0)) & drawBuffers;
  }
  const drawn = masks.float | masks.int | masks.uint;
  const both = images.get(GL.DEPTH_STENCIL_ATTACHMENT) ?? null;
  const depth = images.get(GL.DEPTH_ATTACHMENT) ?? both;
  const stencil = images.get(GL.STENCIL_ATTACHMENT) ?? both;
  const [{ width, height, samples }] = images.values();
  const target = {
    width,
    height,
    samples,
    colors: Array.from({ length: 32 - Math.clz32(drawn) }, (_, index) =>
      (drawn >> index) & 1 ? colors[index].surface : null,
    ),
    depth: depth?.surface ?? null,
    stencil: stencil?.stencil ?? null,
  };
  // The renderer caches by a target's identity, so one that is still right is kept.
  const old = verdict?.destination;
  const unchanged =
    old?.drawn === drawn &&
    old.target.width === width &&
    old.target.height === height &&
    old.target.samples === samples &&
    old.target.depth === target.depth &&
    old.target.stencil === target.stencil &&
    target.colors.every((surface, index) => surface === old.target.colors[index]);
  const numbers = { drawn, signed: masks.int, unsigned: masks.uint };
  return { target: unchanged ? old.target : target, colors, depth, stencil, ...numbers };
}
