/** Records in `fixtures/compressed` what Chromium's own WebGL samples from random blocks. */
import { writeFileSync } from 'node:fs';
import { encode } from 'fast-png';
import { fixtureOf, randomBlocks, SIZE, toSample } from '../spec-tests/webgl/compressed/samples.ts';
import { COMPRESSED_FORMATS } from '../src/webgl/compressed/index.ts';
import { launchChromium } from './chromium.ts';

const SAMPLE_EVERY_TEXEL = `(extension, format, blocks, size) => {
  const gl = new OffscreenCanvas(size, size).getContext('webgl');
  for (const name of [extension, 'OES_texture_float']) gl.getExtension(name);
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, 'void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 256.0; }'],
    [gl.FRAGMENT_SHADER, \`uniform highp sampler2D image;
      void main() { gl_FragColor = texture2D(image, gl_FragCoord.xy / \${size}.0); }\`],
  ]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);

  const target = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, target);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, size, size, 0, gl.RGBA, gl.FLOAT, null);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, target, 0);

  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  gl.compressedTexImage2D(gl.TEXTURE_2D, 0, format, size, size, 0, new Uint8Array(blocks));
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
  gl.drawArrays(gl.POINTS, 0, 1);
  const texels = new Float32Array(size * size * 4);
  gl.readPixels(0, 0, size, size, gl.RGBA, gl.FLOAT, texels);
  if (gl.getError()) throw new Error('Chromium refused format 0x' + format.toString(16));
  return [...texels];
}`;

const browser = await launchChromium();
try {
  const page = await browser.newPage();
  for (const [glEnum, format] of COMPRESSED_FORMATS) {
    const args = JSON.stringify([
      format.extension,
      glEnum,
      [...randomBlocks(format, glEnum)],
      SIZE,
    ]);
    const texels = await page.evaluate<number[]>(`(${SAMPLE_EVERY_TEXEL})(...${args})`);
    const data = Uint16Array.from(texels, toSample);
    const png = encode({ width: SIZE, height: SIZE, depth: 16, data }, { zlib: { level: 9 } });
    writeFileSync(fixtureOf(format), png);
  }
} finally {
  await browser.close();
}
