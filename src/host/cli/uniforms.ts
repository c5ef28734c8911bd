/** Gives the values of `--uniform` and `--texture` to a program. */
import { readImage } from '../images/load.ts';
import { parseNumbers } from './flags.ts';

type GL = WebGLRenderingContext;
type Assignments = ReadonlyMap<string, string>;

/** The names under which shader editors give the size of the picture. */
const RESOLUTION = /^(u_?|i)?resolution$/i;

export function setUniforms(
  gl: GL,
  program: WebGLProgram,
  values: Assignments,
  textures: Assignments,
): void {
  const uniforms = activeUniforms(gl, program);
  const find = (flag: string, name: string) => {
    const uniform = uniforms.get(name.replace(/\[\d+\]$/, ''));
    const location = gl.getUniformLocation(program, name);
    if (uniform && location) {
      unset.delete(uniform);
      return { ...uniform, location };
    }
    const known = [...uniforms.keys()].join(', ') || 'none';
    throw new Error(`${flag}: the shader uses no uniform "${name}"; it uses ${known}`);
  };
  const unset = new Set(uniforms.values());

  for (const [name, text] of values) {
    const { type, size, location } = find('--uniform', name);
    setValue(
      gl,
      `--uniform ${name}`,
      type,
      size,
      location,
      parseNumbers(`--uniform ${name}`, text),
    );
  }
  [...textures].forEach(([name, path], unit) => {
    const { type, location } = find('--texture', name);
    if (type !== gl.SAMPLER_2D) throw new Error(`--texture: "${name}" is not a sampler2D`);
    // Unit 0 stays empty for the samplers that were given nothing.
    uploadTexture(gl, unit + 1, path);
    gl.uniform1i(location, unit + 1);
  });
  for (const { name, type } of unset) {
    const location = gl.getUniformLocation(program, name);
    const size = [gl.drawingBufferWidth, gl.drawingBufferHeight];
    if (RESOLUTION.test(name) && type === gl.FLOAT_VEC2) gl.uniform2fv(location, size);
    else if (RESOLUTION.test(name) && type === gl.FLOAT_VEC3) gl.uniform3fv(location, [...size, 1]);
    else console.error(`warning: the uniform "${name}" was given no value`);
  }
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

const SETTERS = [
  { components: 1, types: ['FLOAT', 'BOOL'], method: 'uniform1fv' },
  { components: 2, types: ['FLOAT_VEC2', 'BOOL_VEC2'], method: 'uniform2fv' },
  { components: 3, types: ['FLOAT_VEC3', 'BOOL_VEC3'], method: 'uniform3fv' },
  { components: 4, types: ['FLOAT_VEC4', 'BOOL_VEC4'], method: 'uniform4fv' },
  { components: 1, types: ['INT'], method: 'uniform1iv' },
  { components: 2, types: ['INT_VEC2'], method: 'uniform2iv' },
  { components: 3, types: ['INT_VEC3'], method: 'uniform3iv' },
  { components: 4, types: ['INT_VEC4'], method: 'uniform4iv' },
  { components: 4, types: ['FLOAT_MAT2'], matrix: 'uniformMatrix2fv' },
  { components: 9, types: ['FLOAT_MAT3'], matrix: 'uniformMatrix3fv' },
  { components: 16, types: ['FLOAT_MAT4'], matrix: 'uniformMatrix4fv' },
] as const;

function setValue(
  gl: GL,
  flag: string,
  type: GLenum,
  length: number,
  location: WebGLUniformLocation,
  numbers: number[],
): void {
  const setter = SETTERS.find(({ types }) => types.some((name) => gl[name] === type));
  if (!setter) throw new Error(`${flag}: a sampler is set with --texture`);
  const { components, types } = setter;
  if (numbers.length % components !== 0 || numbers.length > components * length) {
    const each = length > 1 ? ` for each of up to ${length} elements` : '';
    throw new Error(`${flag}: it takes ${components} values${each}, not ${numbers.length}`);
  }
  if (types[0].startsWith('INT') && !numbers.every(Number.isInteger)) {
    throw new Error(`${flag}: it takes whole numbers, not ${numbers}`);
  }
  if ('matrix' in setter) gl[setter.matrix](location, false, numbers);
  else gl[setter.method](location, numbers);
}

/** Upright for coordinates that start at the lower left, and complete at any size. */
function uploadTexture(gl: GL, unit: number, path: string): void {
  const image = readImage(path) as ImageData;
  gl.activeTexture(gl.TEXTURE0 + unit);
  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, image);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
}
