/** Lights, materials and fog. */
import { transform } from '../../shader/fixed-function/index.ts';
import { type Argument, answerOf, command, getter, setters, vertexCommand } from '../command.ts';
import * as C from '../constants.ts';
import type { State } from '../context.ts';
import { clampUnit, FLOAT, INT } from '../data-types.ts';
import { FOG_CURVES, NO_CUTOFF } from '../draw/pipeline.ts';
import { checkRange, indexFrom, lookUp, nameOf, oneOf } from '../errors.ts';
import { facesOf, materialKeys, trackColor, trackedKeys } from '../material.ts';
import { keyOf, LIMITS, variableAt } from '../variables.ts';

const MAX_EXPONENT = 128;

/** The largest value of each parameter that is a single number. None may be negative. */
const LIGHT_MAXIMA = new Map([
  [C.GL_SPOT_EXPONENT, MAX_EXPONENT],
  [C.GL_SPOT_CUTOFF, 90],
  [C.GL_CONSTANT_ATTENUATION, Infinity],
  [C.GL_LINEAR_ATTENUATION, Infinity],
  [C.GL_QUADRATIC_ATTENUATION, Infinity],
]);

function lightKey(light: number, name: number): number {
  indexFrom(C.GL_LIGHT0, LIMITS.lights, light, 'a light');
  indexFrom(C.GL_AMBIENT, C.GL_QUADRATIC_ATTENUATION - C.GL_AMBIENT + 1, name, 'a light parameter');
  return keyOf(light, name);
}

function setLight(state: State, argument: Argument, light: number, name: number): void {
  const key = lightKey(light, name);
  let value = argument(variableAt(key));
  const max = LIGHT_MAXIMA.get(name);
  if (max && !(name === C.GL_SPOT_CUTOFF && value[0] === NO_CUTOFF)) {
    checkRange(nameOf(name), value[0], 0, max);
  }
  // A light stays where the modelview matrix puts it now.
  if (name === C.GL_POSITION || name === C.GL_SPOT_DIRECTION) {
    value = transform(state.matrix(C.GL_MODELVIEW), value).slice(0, value.length);
  }
  state.variables.set(key, ...value);
}

const getLight = (state: State, light: number, name: number) =>
  answerOf(state, lightKey(light, name));

export const [glLightf, glLightfv] = setters('glLight', FLOAT, setLight);
export const [glLighti, glLightiv] = setters('glLight', INT, setLight);
export const glGetLightfv = getter('glGetLightfv', FLOAT, getLight);
export const glGetLightiv = getter('glGetLightiv', INT, getLight);

function setLightModel({ variables }: State, argument: Argument, name: number): void {
  indexFrom(C.GL_LIGHT_MODEL_LOCAL_VIEWER, 3, name, 'a parameter of the lighting model');
  const value = argument(variableAt(name));
  variables.set(name, ...(name === C.GL_LIGHT_MODEL_AMBIENT ? value : [Number(value[0] !== 0)]));
}

export const [glLightModelf, glLightModelfv] = setters('glLightModel', FLOAT, setLightModel);
export const [glLightModeli, glLightModeliv] = setters('glLightModel', INT, setLightModel);

const MATERIAL_COLORS = [C.GL_AMBIENT, C.GL_DIFFUSE, C.GL_SPECULAR, C.GL_EMISSION];
const MATERIAL_PARTS = [...MATERIAL_COLORS, C.GL_SHININESS, C.GL_COLOR_INDEXES];

function setMaterial(
  { variables, primitive }: State,
  argument: Argument,
  face: number,
  name: number,
): void {
  oneOf([...MATERIAL_PARTS, C.GL_AMBIENT_AND_DIFFUSE], name, 'a material parameter');
  const keys = materialKeys(face, name);
  const value = argument(variableAt(keys[0]));
  if (name === C.GL_SHININESS) checkRange('GL_SHININESS', value[0], 0, MAX_EXPONENT);
  const tracked = trackedKeys(variables);
  for (const key of keys) {
    if (tracked.includes(key)) continue;
    primitive?.batch.keepMaterial(key, variables.get(key));
    variables.set(key, ...value);
  }
}

function getMaterial(state: State, face: number, name: number) {
  oneOf([C.GL_FRONT, C.GL_BACK], face, 'a single face');
  return answerOf(state, keyOf(face, oneOf(MATERIAL_PARTS, name, 'a material parameter')));
}

export const [glMaterialf, glMaterialfv] = setters('glMaterial', FLOAT, setMaterial, vertexCommand);
export const [glMateriali, glMaterialiv] = setters('glMaterial', INT, setMaterial, vertexCommand);
export const glGetMaterialfv = getter('glGetMaterialfv', FLOAT, getMaterial);
export const glGetMaterialiv = getter('glGetMaterialiv', INT, getMaterial);

export const glColorMaterial = command(
  'glColorMaterial',
  ({ variables }, face: number, name: number) => {
    facesOf(face);
    oneOf([...MATERIAL_COLORS, C.GL_AMBIENT_AND_DIFFUSE], name, 'a colour of a material');
    variables.set(C.GL_COLOR_MATERIAL_FACE, face);
    variables.set(C.GL_COLOR_MATERIAL_PARAMETER, name);
    trackColor(variables);
  },
);

function setFog({ variables }: State, argument: Argument, name: number): void {
  indexFrom(C.GL_FOG_INDEX, C.GL_FOG_COLOR - C.GL_FOG_INDEX + 1, name, 'a fog parameter');
  const value = argument(variableAt(name));
  if (name === C.GL_FOG_MODE) lookUp(FOG_CURVES, value[0], 'a fog mode');
  if (name === C.GL_FOG_DENSITY) checkRange('GL_FOG_DENSITY', value[0], 0);
  variables.set(name, ...(name === C.GL_FOG_COLOR ? value.map(clampUnit) : value));
}

export const [glFogf, glFogfv] = setters('glFog', FLOAT, setFog);
export const [glFogi, glFogiv] = setters('glFog', INT, setFog);
