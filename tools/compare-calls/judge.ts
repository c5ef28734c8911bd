/** What counts as a difference between two implementations of WebGL. */
import { enumName, GL } from './enums.ts';
import type { Call, Outcome } from './replay.ts';
import type { Sequence } from './sequence.ts';

export interface Difference {
  readonly call: Call;
  readonly kind: 'error' | 'result' | 'pixels';
  readonly description: string;
}

/** Filtering, blending and sRGB each round a little differently, and the errors add up. */
const TOLERANCE = 4 / 255;

/** Our reasons for refusing a call after which Chromium's state may rightly or wrongly differ. */
const LEFT_OPEN = [
  // A vertex outside its buffer is either an error or reads as something harmless.
  /the draw needs \d+ elements/,
  // An implementation need not make mipmaps of floats; Chromium does for some formats only.
  /filtering it needs OES_texture_float_linear/,
  // Chromium refuses these too, but its queries then give the refused values.
  /^vertexAttribI?Pointer:/,
  /^beginTransformFeedback: .* is bound to two indices/,
  /^bindBufferRange: .* (are no range|is not a multiple)/,
  /^renderbufferStorageMultisample: .*samples/,
  /^framebuffer.* has never been bound/,
  /^framebufferTexture2D: (the level|.* image target)/,
  // Chromium lets these pass.
  /^compressedTex\w+: no texture is bound/,
  /^getBufferSubData: transform feedback is active/,
  /^generateMipmap: .* level \d+ has no image/,
];

/** Chromium returns from a call that has nothing to do before it has checked anything. */
const doesNothing = ({ name, args }: Call) =>
  (/Instanced/.test(name) && args.at(-1) === 0) || (name === 'blitFramebuffer' && args[8] === 0);

/** The calls that are worth comparing. A refused one changes nothing, so it can be left out. */
export function comparable(calls: readonly Call[], messages: readonly string[]): Call[] {
  let isRecording = false;
  return calls.filter((call, at) => {
    const message = messages[at];
    if (message) return !doesNothing(call) && !LEFT_OPEN.some((reason) => reason.test(message));
    if (/^(begin|end)TransformFeedback$/.test(call.name)) isRecording = call.name[0] === 'b';
    // Chromium ignores an empty list.
    if (call.name === 'drawBuffers' && `${call.args[0]}` === '') return false;
    // Chromium would count the primitives from before the query too.
    const countsPrimitives = call.args[0] === GL.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN;
    return !(isRecording && call.name === 'beginQuery' && countsPrimitives);
  });
}

/**
 * What a shadow sampler reads from an incomplete texture is undefined. And Chromium compares the
 * texels of a colour texture, for which the mode is to be ignored.
 */
export function hasDefinedPixels({ calls }: Sequence, warnings: readonly string[]): boolean {
  const hasShadows = calls.some(({ args }) => /uniform[\w ]*Shadow/.test(`${args[1]}`));
  if (hasShadows) return !warnings.some((warning) => warning.includes('reads as black'));
  return !calls.some(({ args }) => args[2] === GL.COMPARE_REF_TO_TEXTURE);
}

/** Chromium's reasons for refusing a call that the specification allows. */
const CHROMIUM_ALONE = [
  // A null location makes the call do nothing, whatever its data.
  /uniform\w+: no array/,
  // Only a blit between the same images is an error.
  /the read and draw framebuffers are the same/,
  // That makes the framebuffer incomplete.
  /Compressed textures cannot be attached/,
  // Only the transform feedback that is bound counts.
  /gl(MapBufferRange|CopyBufferSubData): Buffer is bound for transform feedback/,
];

export function isChromiumAlone(reason: string): boolean {
  return CHROMIUM_ALONE.some((known) => known.test(reason));
}

/** Answers of Chromium's that no implementation should give. */
function isNonsense({ name, args }: Call, { result }: Outcome): boolean {
  if (name === 'getParameter') return args[0] === GL.DRAW_BUFFER1 && result === `${GL.BACK}`;
  if (name === 'getProgramParameter') {
    return args[1] === GL.TRANSFORM_FEEDBACK_BUFFER_MODE && result === '0';
  }
  return false;
}

const INCOMPLETE: ReadonlySet<string> = new Set(
  [
    GL.FRAMEBUFFER_INCOMPLETE_ATTACHMENT,
    GL.FRAMEBUFFER_INCOMPLETE_DIMENSIONS,
    GL.FRAMEBUFFER_INCOMPLETE_MULTISAMPLE,
    GL.FRAMEBUFFER_UNSUPPORTED,
  ].map(String),
);

/** WebGL has three points for depth and stencil. Chromium's queries confuse those in conflict. */
function asksOfDepthOrStencil({ name, args }: Call): boolean {
  const points = [GL.DEPTH_ATTACHMENT, GL.STENCIL_ATTACHMENT, GL.DEPTH_STENCIL_ATTACHMENT];
  return name === 'getFramebufferAttachmentParameter' && points.some((point) => point === args[1]);
}

/** How far an element of what a call wrote may be from the other side's. Integers are exact. */
function slackOf({ args }: Call, value: number): number {
  const [array] = args.flatMap((it) =>
    it && typeof it === 'object' && 'array' in it ? it.array : [],
  );
  if (array === 'Float32Array') return TOLERANCE * Math.max(1, Math.abs(value));
  return array === 'Uint8Array' ? TOLERANCE * 255 : 0;
}

function pixelDifference(call: Call, ours: number[], theirs: number[]): string | undefined {
  const at = ours.findIndex((value, i) => Math.abs(value - theirs[i]) > slackOf(call, value));
  if (at < 0) return undefined;
  const pixel = (values: number[]) => values.slice(at & ~3, (at & ~3) + 4);
  return `pixel ${at >> 2} is ${pixel(ours)} here, and ${pixel(theirs)} in Chromium`;
}

/**
 * Where a call breaks several rules, any of their errors will do, so only the presence of one is
 * compared; and likewise for the reasons why a framebuffer is incomplete.
 */
export function firstDifference(
  { calls, exactPixels }: Sequence,
  outcomes: readonly Outcome[],
  messages: readonly string[],
  references: readonly Outcome[],
): Difference | undefined {
  for (const [at, call] of calls.entries()) {
    const [ours, theirs] = [outcomes[at], references[at]];
    if (asksOfDepthOrStencil(call) && theirs.errors.includes(GL.INVALID_ENUM)) continue;
    if (ours.errors.length > 0 !== theirs.errors.length > 0) {
      const description = messages[at]
        ? `only here: ${messages[at]}`
        : `${theirs.errors.map(enumName)} only in Chromium`;
      return { call, kind: 'error', description };
    }
    if (ours.errors.length > 0 || isNonsense(call, theirs)) continue;
    if (
      ours.result !== theirs.result &&
      !(INCOMPLETE.has(ours.result) && INCOMPLETE.has(theirs.result))
    ) {
      return {
        call,
        kind: 'result',
        description: `${ours.result} here, and ${theirs.result} in Chromium`,
      };
    }
    const description =
      exactPixels &&
      ours.written &&
      theirs.written &&
      pixelDifference(call, ours.written, theirs.written);
    if (description) return { call, kind: 'pixels', description };
  }
  return undefined;
}
