/** Gives the values of `--uniform` and `--texture` to a program. */
import type { Picture } from '../../renderer/pixels/picture.ts';
import type { Unit } from '../../shader/glsl/index.ts';
import { readImage } from '../images/load.ts';
import { parseNumbers } from './flags.ts';
import type { ShaderFile } from './shader-file.ts';
import { SHADERTOY_NAMES, SHADERTOY_VALUES } from './shadertoy.ts';
import { UniformBuffers } from './uniform-buffers.ts';
import { setValue } from './values.ts';

type GL = WebGLRenderingContext;
type Assignments = ReadonlyMap<string, string>;

/** The names under which shader editors give the size of the picture. */
const RESOLUTION = /^(u_?|i)?resolution$/i;

export function setUniforms(
  gl: GL,
  program: WebGLProgram,
  shader: ShaderFile,
  values: Assignments,
  textures: Assignments,
): void {
  const uniforms = activeUniforms(gl, program);
  const unset = new Set(uniforms.values());
  const buffers = new UniformBuffers(gl, program);
  const find = (flag: string, name: string) => {
    const uniform = uniforms.get(name.replace(/\[\d+\]$/, ''));
    const slot = gl.getUniformLocation(program, name) ?? buffers.writerOf(name);
    if (uniform && slot) {
      unset.delete(uniform);
      return { ...uniform, slot };
    }
    // As in WebGL, a value for a uniform that nothing reads is ignored.
    if (declaresUniform(shader.unit, name)) return null;
    const known = [...uniforms.keys()].join(', ') || 'none';
    throw new Error(`${flag}: the shader uses no uniform "${name}"; it uses ${known}`);
  };

  [...textures].forEach(([name, path], unit) => {
    const sampler = find('--texture', name);
    if (sampler && sampler.type !== gl.SAMPLER_2D) {
      throw new Error(`--texture: "${name}" is not a sampler2D`);
    }
    const image = readImage(path);
    const channel = shader.isShadertoy ? /^iChannel(\d)$/.exec(name)?.[1] : undefined;
    if (channel) {
      const location = gl.getUniformLocation(program, `iChannelResolution[${channel}]`);
      gl.uniform3f(location, image.width, image.height, 1);
    }
    if (!sampler) return;
    // Unit 0 stays empty for the samplers that were given nothing.
    uploadTexture(gl, unit + 1, image, channel !== undefined);
    gl.uniform1i(gl.getUniformLocation(program, name), unit + 1);
  });
  for (const [name, text] of values) {
    const flag = `--uniform ${name}`;
    const uniform = find('--uniform', name);
    const numbers = parseNumbers(flag, text);
    if (uniform) setValue(gl, flag, uniform.type, uniform.size, uniform.slot, numbers);
  }
  buffers.upload();
  for (const { name, type } of unset) {
    if (setDefault(gl, gl.getUniformLocation(program, name), name, type, shader)) continue;
    console.error(`warning: the uniform "${name}" was given no value`);
  }
}

/** Whether a name such as `lights[1].color` leads to a part of some uniform. */
function declaresUniform({ shader }: Unit, name: string): boolean {
  const [root, ...steps] = name.split(/(?=[.[])/);
  const variable = shader.globals.get(root);
  let type = variable?.qualifier === 'uniform' ? variable.type : undefined;
  for (const step of steps) {
    if (type?.kind === 'array') {
      type = Number(/^\[(\d+)\]$/.exec(step)?.[1]) < type.length ? type.element : undefined;
    } else {
      type = type?.kind === 'struct' ? type.members.get(step.slice(1))?.type : undefined;
    }
  }
  return type !== undefined;
}

/** Says whether the uniform has a value that editors give it, be that zero. */
function setDefault(
  gl: GL,
  location: WebGLUniformLocation | null,
  name: string,
  type: GLenum,
  { isShadertoy }: ShaderFile,
): boolean {
  if (RESOLUTION.test(name) && (type === gl.FLOAT_VEC2 || type === gl.FLOAT_VEC3)) {
    const size = [gl.drawingBufferWidth, gl.drawingBufferHeight];
    if (type === gl.FLOAT_VEC2) gl.uniform2fv(location, size);
    else gl.uniform3fv(location, [...size, 1]);
    return true;
  }
  if (!isShadertoy || !SHADERTOY_NAMES.includes(name) || type === gl.SAMPLER_2D) return false;
  if (type === gl.FLOAT) gl.uniform1f(location, SHADERTOY_VALUES.get(name) ?? 0);
  return true;
}

function activeUniforms(gl: GL, program: WebGLProgram) {
  const count: number = gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS);
  return new Map(
    Array.from({ length: count }, (_, index) => {
      const { name, type, size } = gl.getActiveUniform(program, index) as WebGLActiveInfo;
      const stem = name.replace(/\[0\]$/, '');
      return [stem, { name: stem, type, size }];
    }),
  );
}

/**
 * Upright for coordinates that start at the lower left, and complete at any size. Shadertoy's
 * channels repeat and have mipmaps where WebGL 1 allows it, so that both versions draw the same.
 */
function uploadTexture(gl: GL, unit: number, image: Picture, isChannel: boolean): void {
  gl.activeTexture(gl.TEXTURE0 + unit);
  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, image as ImageData);
  if (isChannel && [image.width, image.height].every((side) => (side & (side - 1)) === 0)) {
    gl.generateMipmap(gl.TEXTURE_2D);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
    return;
  }
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
}
