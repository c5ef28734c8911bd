/** Texture names, parameters, the environment and coordinate generation. */
import { inverseTranspose, transform } from '../../shader/fixed-function/index.ts';
import {
  type Answer,
  type Argument,
  answerOf,
  command,
  getter,
  query,
  setters,
} from '../command.ts';
import * as C from '../constants.ts';
import type { State } from '../context.ts';
import { checkRoom, clampUnit, DOUBLE, FLOAT, INT, readArray, UINT } from '../data-types.ts';
import { ENVIRONMENTS, GENERATORS } from '../draw/texturing.ts';
import { checkRange, indexFrom, invalidEnum, invalidValue, lookUp, oneOf } from '../errors.ts';
import { checkTarget, TEXTURE_PARAMETERS, Texture } from '../texture.ts';
import type { Results } from '../types.ts';
import { keyOf, variableAt } from '../variables.ts';

/** A plain array has no end of its own to stop a mistaken count. */
const MAX_NAMES_AT_ONCE = 0x10_0000;

const namesIn = (count: number, names: ArrayLike<number>) =>
  readArray(names, checkRange('the count', count | 0, 0), UINT);

export const glGenTextures = command('glGenTextures', (state, count: number, names: Results) => {
  checkRoom(names, checkRange('the count', count | 0, 0, MAX_NAMES_AT_ONCE));
  for (let at = 0; at < (count | 0); at++) {
    while (state.textures.has(state.nextTextureName)) state.nextTextureName++;
    state.textures.set(state.nextTextureName, null);
    names[at] = state.nextTextureName;
  }
});

export const glDeleteTextures = command(
  'glDeleteTextures',
  ({ textures, variables }, count: number, names: ArrayLike<number>) => {
    for (const name of namesIn(count, names)) {
      textures.get(name)?.destroy();
      textures.delete(name);
      if (variables.number(C.GL_TEXTURE_BINDING_2D) === name)
        variables.set(C.GL_TEXTURE_BINDING_2D, 0);
    }
  },
);

export const glBindTexture = command(
  'glBindTexture',
  ({ textures, variables }, target: number, texture: number) => {
    checkTarget('glBindTexture', target);
    const name = texture >>> 0;
    if (name !== 0 && !textures.get(name)) textures.set(name, new Texture());
    variables.set(C.GL_TEXTURE_BINDING_2D, name);
  },
);

export const glIsTexture = query('glIsTexture', false, ({ textures }, name: number) =>
  Boolean(textures.get(name)),
);

/** Every texture is resident, in which case OpenGL leaves the last argument alone. */
export const glAreTexturesResident = query(
  'glAreTexturesResident',
  false,
  ({ textures }, count: number, names: ArrayLike<number>, _residences?: Results) => {
    const unknown = namesIn(count, names).find((name) => !textures.get(name));
    if (unknown !== undefined) throw invalidValue(`${unknown} is not the name of a texture`);
    return true;
  },
);

export const glPrioritizeTextures = command(
  'glPrioritizeTextures',
  ({ textures }, count: number, names: ArrayLike<number>, priorities: ArrayLike<number>) => {
    const chosen = namesIn(count, names);
    for (const [at, priority] of readArray(priorities, chosen.length, FLOAT).entries()) {
      textures.get(chosen[at])?.setParameter(C.GL_TEXTURE_PRIORITY, [clampUnit(priority)]);
    }
  },
);

function setParameter(state: State, argument: Argument, target: number, name: number): void {
  checkTarget('glTexParameter', target);
  const parameter = lookUp(TEXTURE_PARAMETERS, name, 'a texture parameter');
  const value = argument(parameter);
  if (parameter.allowed) oneOf(parameter.allowed, value[0], 'a value of that parameter');
  state.boundTexture.setParameter(name, parameter.allowed ? value : value.map(clampUnit));
}

function getParameter(state: State, target: number, name: number): Answer {
  checkTarget('glGetTexParameter', target);
  if (name === C.GL_TEXTURE_RESIDENT) return { value: [1] };
  return { value: state.boundTexture.parameter(name), kind: TEXTURE_PARAMETERS.get(name)?.kind };
}

export const [glTexParameterf, glTexParameterfv] = setters('glTexParameter', FLOAT, setParameter);
export const [glTexParameteri, glTexParameteriv] = setters('glTexParameter', INT, setParameter);
export const glGetTexParameterfv = getter('glGetTexParameterfv', FLOAT, getParameter);
export const glGetTexParameteriv = getter('glGetTexParameteriv', INT, getParameter);

function environmentKey(target: number, name: number): number {
  oneOf([C.GL_TEXTURE_ENV], target, 'a texture environment');
  oneOf(
    [C.GL_TEXTURE_ENV_MODE, C.GL_TEXTURE_ENV_COLOR],
    name,
    'a parameter of the texture environment',
  );
  return keyOf(target, name);
}

function setEnvironment(
  { variables }: State,
  argument: Argument,
  target: number,
  name: number,
): void {
  const key = environmentKey(target, name);
  const value = argument(variableAt(key));
  if (name === C.GL_TEXTURE_ENV_MODE)
    lookUp(ENVIRONMENTS, value[0], 'a texture function in OpenGL 1.1');
  variables.set(key, ...(name === C.GL_TEXTURE_ENV_COLOR ? value.map(clampUnit) : value));
}

const getEnvironment = (state: State, target: number, name: number) =>
  answerOf(state, environmentKey(target, name));

export const [glTexEnvf, glTexEnvfv] = setters('glTexEnv', FLOAT, setEnvironment);
export const [glTexEnvi, glTexEnviv] = setters('glTexEnv', INT, setEnvironment);
export const glGetTexEnvfv = getter('glGetTexEnvfv', FLOAT, getEnvironment);
export const glGetTexEnviv = getter('glGetTexEnviv', INT, getEnvironment);

function generatorKey(coordinate: number, name: number): number {
  indexFrom(C.GL_S, 4, coordinate, 'a texture coordinate');
  indexFrom(C.GL_TEXTURE_GEN_MODE, 3, name, 'a parameter of coordinate generation');
  return keyOf(coordinate, name);
}

function setGenerator(state: State, argument: Argument, coordinate: number, name: number): void {
  const key = generatorKey(coordinate, name);
  let value = argument(variableAt(key));
  if (name === C.GL_TEXTURE_GEN_MODE) {
    lookUp(GENERATORS, value[0], 'a way to generate coordinates');
    if (value[0] === C.GL_SPHERE_MAP && coordinate > C.GL_T)
      throw invalidEnum('a way to generate r or q', value[0]);
  }
  if (name === C.GL_EYE_PLANE)
    value = transform(inverseTranspose(state.matrix(C.GL_MODELVIEW)), value);
  state.variables.set(key, ...value);
}

const getGenerator = (state: State, coordinate: number, name: number) =>
  answerOf(state, generatorKey(coordinate, name));

export const [glTexGenf, glTexGenfv] = setters('glTexGen', FLOAT, setGenerator);
export const [glTexGeni, glTexGeniv] = setters('glTexGen', INT, setGenerator);
export const [glTexGend, glTexGendv] = setters('glTexGen', DOUBLE, setGenerator);
export const glGetTexGenfv = getter('glGetTexGenfv', FLOAT, getGenerator);
export const glGetTexGeniv = getter('glGetTexGeniv', INT, getGenerator);
export const glGetTexGendv = getter('glGetTexGendv', DOUBLE, getGenerator);
