/** Materials, and how the current colour stands in for parts of them. */
import * as C from './constants.ts';
import { lookUp } from './errors.ts';
import { keyOf, type Variables } from './variables.ts';

const FACES = new Map<number, readonly number[]>([
  [C.GL_FRONT, [C.GL_FRONT]],
  [C.GL_BACK, [C.GL_BACK]],
  [C.GL_FRONT_AND_BACK, [C.GL_FRONT, C.GL_BACK]],
]);

export function facesOf(face: number): readonly number[] {
  return lookUp(FACES, face, 'a face');
}

/** The variables that a face and a parameter name, of which either may stand for two. */
export function materialKeys(face: number, name: number): number[] {
  const names = name === C.GL_AMBIENT_AND_DIFFUSE ? [C.GL_AMBIENT, C.GL_DIFFUSE] : [name];
  return facesOf(face).flatMap((one) => names.map((part) => keyOf(one, part)));
}

/** The variables that follow the current colour. */
export function trackedKeys(variables: Variables): number[] {
  if (!variables.isOn(C.GL_COLOR_MATERIAL)) return [];
  return materialKeys(
    variables.number(C.GL_COLOR_MATERIAL_FACE),
    variables.number(C.GL_COLOR_MATERIAL_PARAMETER),
  );
}

/** The change to the material lasts, even once `GL_COLOR_MATERIAL` is turned off. */
export function trackColor(variables: Variables): void {
  for (const key of trackedKeys(variables))
    variables.set(key, ...variables.get(C.GL_CURRENT_COLOR));
}
