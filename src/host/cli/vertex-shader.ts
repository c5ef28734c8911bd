/** The vertex shader that `cpugl render` puts before a fragment shader. */
import type { Unit } from '../../shader/glsl/index.ts';

export const CORNER = 'cpugl_corner';

const STORAGE = { 100: ['attribute', 'varying'], 300: ['in', 'out'] };
const NO_PERSPECTIVE = '#extension GL_NV_shader_noperspective_interpolation : require';

/** Each `vec2` varying, whatever its name, runs from 0 to 1 from the lower left corner. */
export function vertexShaderFor({ shader }: Unit): string {
  const { version, directive } = shader.language;
  const [input, output] = STORAGE[version];
  const declarations = [`#version ${directive}`, `${input} vec2 ${CORNER};`];
  const statements = [`gl_Position = vec4(${CORNER}, 0.0, 1.0);`];
  for (const [name, { qualifier, type, invariant, port }] of shader.globals) {
    if (name === 'gl_FragCoord' && invariant) declarations.push('invariant gl_Position;');
    const element = type.kind === 'array' ? type.element : type;
    if (qualifier !== 'varying' || element.name !== 'vec2' || name.startsWith('gl_')) continue;
    const size = type.kind === 'array' ? `[${type.length}]` : '';
    const interpolation = port.interpolation === 'smooth' ? '' : port.interpolation;
    if (interpolation === 'noperspective') declarations.splice(1, 0, NO_PERSPECTIVE);
    declarations.push(`${invariant ? 'invariant' : interpolation} ${output} vec2 ${name}${size};`);
    const places =
      type.kind === 'array' ? Array.from({ length: type.length }, (_, at) => `[${at}]`) : [''];
    statements.push(...places.map((index) => `${name}${index} = ${CORNER} * 0.5 + 0.5;`));
  }
  return `${declarations.join('\n')}\nvoid main() {\n${statements.join('\n')}\n}`;
}
