/** What the sequences of both versions are written with. */
import { GL } from './enums.ts';
import type { Argument, Call } from './replay.ts';

/** The side of the canvas, and of most images. */
export const SIZE = 8;

/** Makes one random step of a sequence. */
export type Maker = () => Call | Call[];

export const call = (name: string, ...args: Argument[]): Call => ({ name, args });
export const create = (as: string, name: string, ...args: Argument[]): Call => ({ name, args, as });
export const object = (name: string): Argument => ({ object: name });
export const zeros = (array: string, length: number): Argument => ({
  array,
  values: new Array(length).fill(0),
});

/** Program n has shaders 2n and 2n + 1. */
export function buildProgram(index: number, vertex: string, fragment: string): Call[] {
  const program = object(`Program${index}`);
  return [
    create(`Program${index}`, 'createProgram'),
    ...[vertex, fragment].flatMap((source, stage) => {
      const shader = `Shader${2 * index + stage}`;
      return [
        create(shader, 'createShader', stage ? GL.FRAGMENT_SHADER : GL.VERTEX_SHADER),
        call('shaderSource', object(shader), source),
        call('compileShader', object(shader)),
        call('attachShader', program, object(shader)),
      ];
    }),
    call('bindAttribLocation', program, 0, 'position'),
    call('bindAttribLocation', program, 1, 'color'),
  ];
}

/** Later calls know a uniform's location by the program's name followed by the uniform's. */
export function linkProgram(index: number, uniforms: readonly string[]): Call[] {
  const name = `Program${index}`;
  return [
    call('linkProgram', object(name)),
    ...uniforms.map((uniform) =>
      create(name + uniform, 'getUniformLocation', object(name), uniform),
    ),
  ];
}
