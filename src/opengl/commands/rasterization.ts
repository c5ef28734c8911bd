/** How primitives become pixels. */
import { RENDERER_LIMITS } from '../../renderer/index.ts';
import { command } from '../command.ts';
import * as C from '../constants.ts';
import { clampUnit } from '../data-types.ts';
import { CULLED_FACES } from '../draw/output.ts';
import {
  checkSize,
  indexFrom,
  invalidValue,
  lookUp,
  nameOf,
  notImplemented,
  oneOf,
} from '../errors.ts';
import { facesOf } from '../material.ts';

export const glViewport = command(
  'glViewport',
  ({ variables }, x: number, y: number, width: number, height: number) => {
    checkSize(width | 0, height | 0);
    const size = [width, height].map((side) => Math.min(side | 0, RENDERER_LIMITS.viewportSize));
    variables.set(C.GL_VIEWPORT, x | 0, y | 0, ...size);
  },
);

export const glDepthRange = command('glDepthRange', ({ variables }, near: number, far: number) => {
  variables.set(C.GL_DEPTH_RANGE, clampUnit(near), clampUnit(far));
});

function width(name: string, key: number) {
  return command(name, ({ variables }, pixels: number) => {
    if (!(pixels > 0)) throw invalidValue(`${pixels} is not greater than zero`);
    variables.set(key, Math.fround(pixels));
  });
}

export const glPointSize = width('glPointSize', C.GL_POINT_SIZE);
export const glLineWidth = width('glLineWidth', C.GL_LINE_WIDTH);

export const glCullFace = command('glCullFace', ({ variables }, face: number) => {
  lookUp(CULLED_FACES, face, 'a face');
  variables.set(C.GL_CULL_FACE_MODE, face);
});

export const glFrontFace = command('glFrontFace', ({ variables }, winding: number) => {
  variables.set(C.GL_FRONT_FACE, oneOf([C.GL_CW, C.GL_CCW], winding, 'a winding'));
});

export const glShadeModel = command('glShadeModel', ({ variables }, model: number) => {
  variables.set(C.GL_SHADE_MODEL, oneOf([C.GL_FLAT, C.GL_SMOOTH], model, 'a shading model'));
});

export const glPolygonMode = command('glPolygonMode', (_, face: number, mode: number) => {
  facesOf(face);
  oneOf([C.GL_POINT, C.GL_LINE, C.GL_FILL], mode, 'a polygon mode');
  if (mode !== C.GL_FILL) throw notImplemented('glPolygonMode', nameOf(mode));
});

export const glPolygonOffset = command(
  'glPolygonOffset',
  ({ variables }, factor: number, units: number) => {
    variables.set(C.GL_POLYGON_OFFSET_FACTOR, Math.fround(factor));
    variables.set(C.GL_POLYGON_OFFSET_UNITS, Math.fround(units));
  },
);

/** Hints are kept for queries. Every mode gets the nicest result. */
export const glHint = command('glHint', ({ variables }, target: number, mode: number) => {
  indexFrom(C.GL_PERSPECTIVE_CORRECTION_HINT, 5, target, 'a hint');
  variables.set(target, oneOf([C.GL_DONT_CARE, C.GL_FASTEST, C.GL_NICEST], mode, 'a hint mode'));
});
