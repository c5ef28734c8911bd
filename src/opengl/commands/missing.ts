/** The rest of OpenGL 1.1. Each function throws an error that names the feature. */
import { notImplemented } from '../errors.ts';

type Missing = (...args: unknown[]) => never;

/** Whatever name is taken from it is a function that reports that name. */
function missing(feature: string): Record<string, Missing> {
  const reporter = (_: unknown, name: string) => () => {
    throw notImplemented(name, feature);
  };
  return new Proxy<Record<string, Missing>>({}, { get: reporter });
}

export const {
  glCallList,
  glCallLists,
  glDeleteLists,
  glEndList,
  glGenLists,
  glIsList,
  glListBase,
  glNewList,
} = missing('display lists');

export const {
  glEvalCoord1d,
  glEvalCoord1dv,
  glEvalCoord1f,
  glEvalCoord1fv,
  glEvalCoord2d,
  glEvalCoord2dv,
  glEvalCoord2f,
  glEvalCoord2fv,
  glEvalMesh1,
  glEvalMesh2,
  glEvalPoint1,
  glEvalPoint2,
  glGetMapdv,
  glGetMapfv,
  glGetMapiv,
  glMap1d,
  glMap1f,
  glMap2d,
  glMap2f,
  glMapGrid1d,
  glMapGrid1f,
  glMapGrid2d,
  glMapGrid2f,
} = missing('evaluators');

export const {
  glFeedbackBuffer,
  glInitNames,
  glLoadName,
  glPassThrough,
  glPopName,
  glPushName,
  glRenderMode,
  glSelectBuffer,
} = missing('selection and feedback');

export const { glAccum, glClearAccum } = missing('the accumulation buffer');

export const {
  glClearIndex,
  glIndexMask,
  glIndexPointer,
  glIndexd,
  glIndexdv,
  glIndexf,
  glIndexfv,
  glIndexi,
  glIndexiv,
  glIndexs,
  glIndexsv,
  glIndexub,
  glIndexubv,
} = missing('colour indices');

export const {
  glBitmap,
  glCopyPixels,
  glDrawPixels,
  glPixelZoom,
  glRasterPos2d,
  glRasterPos2dv,
  glRasterPos2f,
  glRasterPos2fv,
  glRasterPos2i,
  glRasterPos2iv,
  glRasterPos2s,
  glRasterPos2sv,
  glRasterPos3d,
  glRasterPos3dv,
  glRasterPos3f,
  glRasterPos3fv,
  glRasterPos3i,
  glRasterPos3iv,
  glRasterPos3s,
  glRasterPos3sv,
  glRasterPos4d,
  glRasterPos4dv,
  glRasterPos4f,
  glRasterPos4fv,
  glRasterPos4i,
  glRasterPos4iv,
  glRasterPos4s,
  glRasterPos4sv,
} = missing('raster positions, bitmaps and pixel drawing');

export const {
  glGetPixelMapfv,
  glGetPixelMapuiv,
  glGetPixelMapusv,
  glPixelMapfv,
  glPixelMapuiv,
  glPixelMapusv,
  glPixelTransferf,
  glPixelTransferi,
} = missing('pixel transfer modes and maps');

export const { glGetPolygonStipple, glLineStipple, glPolygonStipple } = missing('stipples');

export const { glEdgeFlag, glEdgeFlagPointer, glEdgeFlagv } = missing('edge flags');

export const { glLogicOp } = missing('logic operations');

export const { glCopyTexImage1D, glCopyTexSubImage1D, glTexImage1D, glTexSubImage1D } = missing(
  'one-dimensional textures',
);
