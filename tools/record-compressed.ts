/**
 * Records in `fixtures/compressed` what other decoders make of seeded blocks: Chromium's own WebGL,
 * and Arm's `astcenc`, which must be on the `PATH`.
 */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { encode } from 'fast-png';
import type { Page } from 'playwright-core';
import {
  DIGESTS,
  digestOf,
  ENCODED,
  encodedFile,
  everyMode,
  fixtureOf,
  isExact,
  randomBlocks,
  SIZE,
  toSample,
} from '../spec-tests/webgl/compressed/samples.ts';
import { linearToSrgbByte } from '../src/renderer/pixels/srgb.ts';
import { COMPRESSED_FORMATS, type CompressedFormat } from '../src/webgl/compressed/index.ts';
import { launchChromium } from './chromium.ts';

interface Picture {
  readonly blocks: Uint8Array;
  readonly width: number;
  readonly height: number;
}

const SAMPLE_EVERY_TEXEL = `(extension, format, blocks, width, height) => {
  const gl = new OffscreenCanvas(1, 1).getContext('webgl');
  for (const name of [extension, 'OES_texture_float']) gl.getExtension(name);
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, 'void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 1000.0; }'],
    [gl.FRAGMENT_SHADER, \`uniform highp sampler2D image;
      void main() { gl_FragColor = texture2D(image, gl_FragCoord.xy / vec2(\${width}, \${height})); }\`],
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
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, width, height, 0, gl.RGBA, gl.FLOAT, null);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, target, 0);

  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  gl.compressedTexImage2D(gl.TEXTURE_2D, 0, format, width, height, 0, Uint8Array.fromBase64(blocks));
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
  gl.viewport(0, 0, width, height);
  gl.drawArrays(gl.POINTS, 0, 1);
  const texels = new Float32Array(width * height * 4);
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.FLOAT, texels);
  if (gl.getError()) throw new Error('Chromium refused format 0x' + format.toString(16));
  return new Uint8Array(texels.buffer).toBase64();
}`;

const ASTC_MAGIC = 0x5ca1_ab13;
const folder = mkdtempSync(join(tmpdir(), 'cpugl-compressed-'));

async function sample(page: Page, glEnum: number, { blocks, width, height }: Picture) {
  const { extension } = COMPRESSED_FORMATS.get(glEnum) as CompressedFormat;
  const args = [extension, glEnum, Buffer.from(blocks).toString('base64'), width, height];
  const text = await page.evaluate<string>(`(${SAMPLE_EVERY_TEXEL})(...${JSON.stringify(args)})`);
  return new Float32Array(Uint8Array.from(Buffer.from(text, 'base64')).buffer);
}

/** As a surface would hold the samples. */
function toSurface(texels: Float32Array, { surfaceFormat }: CompressedFormat): Uint8Array {
  if (surfaceFormat === 'rgb16f') return new Uint8Array(texels.buffer);
  return Uint8Array.from(texels, (value, index) =>
    surfaceFormat === 'srgba8' && index % 4 < 3 ? linearToSrgbByte(value) : Math.round(value * 255),
  );
}

function astcFile({ blockWidth, blockHeight }: CompressedFormat, picture: Picture): Buffer {
  const header = Buffer.alloc(16);
  header.writeUint32LE(ASTC_MAGIC);
  header.set([blockWidth, blockHeight, 1], 4);
  for (const [axis, length] of [picture.width, picture.height, 1].entries()) {
    header.writeUintLE(length, 7 + 3 * axis, 3);
  }
  return Buffer.concat([header, picture.blocks]);
}

function decodeSrgbAstc(file: Buffer): Uint8Array {
  const [input, output] = [join(folder, 'blocks.astc'), join(folder, 'texels.ktx')];
  writeFileSync(input, file);
  execFileSync('astcenc', ['-ds', input, output, '-silent']);
  return readFileSync(output).subarray(-4 * file.readUintLE(7, 3) * file.readUintLE(10, 3));
}

/** Gradients, hard edges, greys and a flat part, so that the encoder picks blocks of many kinds. */
function encodeAstc(size: string): Buffer {
  const [width, height] = [37, 29];
  const data = Uint8Array.from({ length: width * height * 4 }, (_, index) => {
    const [x, y] = [(index >> 2) % width, Math.floor(index / 4 / width)];
    const inRing = Math.hypot(x - 22, y - 18) % 8 < 3;
    if (y < 10)
      return (x < 12 ? [200, 40, 90, 255] : [x * 6, x * 6, x * 6, 255 - y * 9])[index % 4];
    return (inRing ? [250, y * 8, 20, 255] : [x * 3, 90, 255 - y * 5, x * 7])[index % 4];
  });
  const [input, output] = [join(folder, 'picture.png'), fileURLToPath(encodedFile(size))];
  writeFileSync(input, encode({ width, height, data }));
  execFileSync('astcenc', ['-cs', input, output, size, '-thorough', '-silent']);
  return readFileSync(output);
}

const digests: Record<string, string> = {};
const browser = await launchChromium();
try {
  const page = await browser.newPage();
  for (const [glEnum, format] of COMPRESSED_FORMATS) {
    if (isExact(format)) {
      const picture = everyMode(format, glEnum);
      // Chromium rounds the channels of sRGB ASTC, where the specification takes their top bytes.
      const texels = format.name.includes('SRGB8')
        ? decodeSrgbAstc(astcFile(format, picture))
        : toSurface(await sample(page, glEnum, picture), format);
      digests[format.name] = digestOf(texels);
    } else {
      const size = { width: SIZE, height: SIZE };
      const texels = await sample(page, glEnum, { ...size, blocks: randomBlocks(format, glEnum) });
      const data = Uint16Array.from(texels, toSample);
      writeFileSync(
        fixtureOf(format),
        encode({ ...size, depth: 16, data }, { zlib: { level: 9 } }),
      );
    }
  }
  for (const size of ENCODED) digests[size] = digestOf(decodeSrgbAstc(encodeAstc(size)));
  writeFileSync(DIGESTS, `${JSON.stringify(digests, null, 2)}\n`);
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
