/** Shaders so long that their routines are cut into pieces, and their variables kept in memory. */
import { expect, test } from 'vitest';
import { kit } from '../../bench/workloads/kit.cjs';
import { drawLongShader, SHAPES } from '../../bench/workloads/long-shaders.cjs';
import { createContext, toImageData } from '../../src/index.ts';
import { drawSquare, use } from '../webgl/kit.ts';

test.each(SHAPES)('%s', (shape) => {
  const { drawn, right } = drawLongShader(createContext, kit, shape, 2000);
  expect(drawn).toEqual(right);
});

test('a constant that all exits agree on stays a constant, whatever else the function does', () => {
  const names = Array.from({ length: 300 }, (_, at) => `v${at}`);
  const picture = (padding) => {
    const gl = createContext(64, 1);
    use(
      gl,
      `varying vec2 uv; float power, ${names};
      void choose() { power = 7.0; ${padding} }
      void main() {
        choose();
        // Whole powers are multiplied out, and others go by logarithms: their last bits differ.
        gl_FragColor = fract(pow(uv.x + 1.0, power) * vec4(1e2, 1e3, 1e4, 1e5));
        if (${names.join(' + ')} < 0.0) discard;
      }`,
    );
    drawSquare(gl);
    return toImageData(gl).data;
  };
  const exits = names.map((name, at) => `if (uv.x < ${at / 300 + 0.001}) return; ${name} = uv.x;`);
  expect(picture(exits.join('\n'))).toEqual(picture(''));
});
