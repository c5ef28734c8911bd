/** Runs a scene on cpugl, and compares what it saw with what another implementation saw. */
import * as opengl from '../../../src/opengl/index.ts';
import { PICTURE } from '../../../src/renderer/pixels/picture.ts';
import * as fragments from './fragments.ts';
import * as geometry from './geometry.ts';
import * as lighting from './lighting.ts';
import { background, SIZE } from './shapes.ts';
import * as state from './state.ts';
import * as texturing from './texturing.ts';

const { groupScenes, ...otherState } = state;

export const SCENES = new Map([
  ...Object.entries({ ...geometry, ...lighting, ...texturing, ...fragments, ...otherState }),
  ...groupScenes,
]);

/**
 * Gives the picture, the calls, and a line for each answer and error. A line is the number of the
 * call, its name or `error`, and the values.
 */
export function runScene(scene) {
  const window = opengl.createWindow(SIZE, SIZE);
  opengl.makeCurrent(window, opengl.createContext());
  const calls = [];
  const lines = [];
  let begun = false;
  const observed =
    (name, call) =>
    (...args) => {
      const note = (label, values) => lines.push([calls.length, label, ...values].join(' '));
      const before = args.map((arg) => (ArrayBuffer.isView(arg) ? arg.slice() : arg));
      const result = call(...args);
      const answer = /^gl(Get|ReadPixels)/.test(name)
        ? 'array'
        : result === undefined
          ? null
          : 'result';
      if (answer) note(name, answer === 'array' ? args.at(-1) : [Number(result)]);
      begun =
        name === 'glBegin' ? begun || args[0] <= opengl.GL_POLYGON : begun && name !== 'glEnd';
      const error = begun ? 0 : opengl.glGetError();
      if (error) note('error', [error]);
      calls.push({ name, args: before, answer, checksError: !begun });
    };
  const gl = Object.fromEntries(
    Object.entries(opengl).map(([name, value]) => [
      name,
      name.startsWith('gl') ? observed(name, value) : value,
    ]),
  );
  background(gl, 0, 0, 0, 0);
  scene(gl);
  return { picture: window[PICTURE](), calls, lines };
}

/** Filters and blends may round differently; so may the edges of a few pixels. */
const CHANNEL_TOLERANCE = 2;
export const MOST_UNLIKE_PIXELS = Math.floor(0.005 * SIZE * SIZE);

export function unlikePixels(ours, theirs) {
  let count = 0;
  for (let at = 0; at < ours.length; at += 4) {
    if (
      [0, 1, 2, 3].some(
        (channel) => Math.abs(ours[at + channel] - theirs[at + channel]) > CHANNEL_TOLERANCE,
      )
    )
      count++;
  }
  return count;
}

/** The lines of each side that the other lacks. Numbers need agree only as floats can. */
export function unlikeLines(ours, theirs) {
  const close = (a, b) => a === b || Math.abs(a - b) <= 2e-6 * Math.max(1, Math.abs(b));
  const byCall = (lines) =>
    new Map(lines.map((line) => [line.split(' ', 2).join(), line.split(' ')]));
  const lacking = (side, lines, others) =>
    [...lines]
      .filter(([key, words]) => !words.every((word, at) => close(word, others.get(key)?.[at])))
      .map(([, words]) => `${side}: ${words.join(' ')}`);
  const [mine, other] = [byCall(ours), byCall(theirs)];
  return [...lacking('cpugl', mine, other), ...lacking('Mesa', other, mine)];
}
