import { describe, expect, test } from 'vitest';
import {
  buffer,
  CLEAR,
  context,
  drawSquare,
  errorOf,
  errors,
  fill,
  hosted,
  lit,
  paint,
  pixel,
  RED,
  sample,
  texture,
  use,
} from './kit.ts';

describe('losing the context', () => {
  function lost(options) {
    const made = hosted(options);
    const extension = made.gl.getExtension('WEBGL_lose_context');
    const old = buffer(made.gl, 4);
    extension.loseContext();
    return { ...made, extension, old };
  }

  test('is reported once by getError, and later by an event', () => {
    const { gl, events, runTasks } = lost();
    expect([gl.isContextLost(), errors(gl), events]).toEqual([true, 'CONTEXT_LOST_WEBGL', []]);
    runTasks();
    expect(events).toEqual([['webglcontextlost', '']]);
  });

  test('makes calls do nothing, and queries give their defaults', () => {
    const { gl, old } = lost();
    errors(gl);
    gl.enable(gl.BLEND);
    gl.scissor(0, 0, -1, -1);
    fill(gl, 1, 0, 0, 1);
    texture(gl, 1, 1);
    expect([
      gl.getParameter(gl.VIEWPORT),
      gl.getContextAttributes(),
      gl.getSupportedExtensions(),
    ]).toEqual([null, null, null]);
    expect([gl.isEnabled(gl.BLEND), gl.isBuffer(old), pixel(gl), errors(gl)]).toEqual([
      false,
      false,
      CLEAR,
      '',
    ]);
    expect(gl.checkFramebufferStatus(gl.FRAMEBUFFER)).toBe(gl.FRAMEBUFFER_UNSUPPORTED);
  });

  test('can be undone after the event, with fresh state and no old objects', () => {
    const { gl, extension, old, events, runTasks } = lost();
    errors(gl);
    gl.enable(gl.BLEND);
    expect(errorOf(gl, () => extension.restoreContext())).toBe('INVALID_OPERATION');
    runTasks();
    extension.restoreContext();
    expect(gl.isContextLost()).toBe(true);
    runTasks();
    expect([events[1][0], gl.isEnabled(gl.BLEND)]).toEqual(['webglcontextrestored', false]);
    expect(gl.getExtension('WEBGL_lose_context')).toBe(extension);
    expect(errorOf(gl, () => gl.bindBuffer(gl.ARRAY_BUFFER, old))).toBe('INVALID_OPERATION');
    paint(gl);
    expect(lit(gl)).toBe(64);
  });

  test('is for good if no listener prevents the default', () => {
    const { gl, extension, runTasks } = lost({ host: { dispatch: () => false } });
    runTasks();
    extension.restoreContext();
    runTasks();
    expect([gl.isContextLost(), errors(gl)]).toEqual([
      true,
      'CONTEXT_LOST_WEBGL INVALID_OPERATION',
    ]);
  });

  test('follows a shader that loops past the budget, and spares other contexts', () => {
    const reports = [];
    const { gl, events, runTasks } = hosted({
      width: 1,
      height: 1,
      report: (found) => reports.push(found),
    });
    const other = context();
    paint(other);
    use(
      gl,
      `void main() {
        float x = gl_FragCoord.x;
        for (int i = 0; i < 2000000000; i++) for (int j = 0; j < 2000000000; j++) x = x * 0.5 + 1.0;
        gl_FragColor = vec4(x);
      }`,
    );
    drawSquare(gl);
    gl.finish();
    expect([gl.isContextLost(), lit(other)]).toEqual([true, 64]);
    expect(reports).toMatchObject([
      { severity: 'warning', message: expect.stringMatching(/lost: .*loop/) },
    ]);
    runTasks();
    expect(events).toEqual([
      ['webglcontextlost', expect.stringMatching(/loop/)],
      ['webglcontextrestored', ''],
    ]);
  });

  test('is what STACKGL_destroy_context does, for good', () => {
    const gl = context();
    const extension = gl.getExtension('STACKGL_destroy_context');
    extension.destroy();
    extension.destroy();
    expect(gl.isContextLost()).toBe(true);
    expect(errors(gl)).toBe('');
  });
});

describe('the drawing buffer', () => {
  test('is cleared by a resize', () => {
    const gl = context();
    fill(gl, 1, 0, 0, 1);
    gl.getExtension('STACKGL_resize_drawingbuffer').resize(3, 5);
    expect([gl.drawingBufferWidth, gl.drawingBufferHeight, pixel(gl)]).toEqual([3, 5, CLEAR]);
  });

  test('keeps its size and pixels when a resize is refused', () => {
    const gl = context({ maxMemory: 10_000 });
    const extension = gl.getExtension('STACKGL_resize_drawingbuffer');
    fill(gl, 1, 0, 0, 1);
    for (const size of [0, 100, 17_000])
      expect(() => extension.resize(size, size)).toThrow(RangeError);
    expect([gl.drawingBufferWidth, lit(gl)]).toEqual([8, 64]);
  });

  test('shrinks to the limits and to memory where the host asks for that', () => {
    expect(hosted({ width: 17_000, height: 0 }).gl).toMatchObject({
      drawingBufferWidth: 16_384,
      drawingBufferHeight: 1,
    });
    expect(hosted({ width: 100, height: 100, maxMemory: 30_000 }).gl.drawingBufferWidth).toBe(50);
  });

  test.each([
    [false, CLEAR],
    [true, RED],
  ])('after presenting, with preserveDrawingBuffer %s', (preserveDrawingBuffer, color) => {
    const { gl, handle } = hosted({ attributes: { preserveDrawingBuffer } });
    fill(gl, 1, 0, 0, 1);
    gl.enable(gl.SCISSOR_TEST);
    gl.scissor(4, 4, 1, 1);
    gl.colorMask(false, false, false, false);
    handle.presented();
    expect(pixel(gl)).toEqual(color);
  });

  test('tells the host of a change once for each presentation', () => {
    let notices = 0;
    const { gl, handle } = hosted({ host: { drawingBufferChanged: () => notices++ } });
    paint(gl);
    paint(gl);
    handle.presented();
    expect(notices).toBe(1);
    paint(gl);
    expect(notices).toBe(2);
  });

  test('takes another format from drawingBufferStorage', () => {
    const gl = context();
    gl.drawingBufferStorage(gl.getExtension('EXT_sRGB').SRGB8_ALPHA8_EXT, 2, 2);
    fill(gl, 0.5, 0, 1, 1);
    expect([gl.drawingBufferFormat, gl.drawingBufferWidth, pixel(gl)]).toEqual([
      0x8c43,
      2,
      [188, 0, 255, 255],
    ]);
  });
});

test('what does not fit in memory gives OUT_OF_MEMORY, and the old contents stay', () => {
  const gl = context({ maxMemory: 10_000 });
  texture(gl, 1, 1, Uint8Array.from(RED));
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 64, 64, 0, gl.RGBA, gl.UNSIGNED_BYTE, null);
  expect([errors(gl), sample(gl)]).toEqual(['OUT_OF_MEMORY', RED]);
  for (const size of [20_000, 2 ** 40]) {
    gl.bufferData(gl.ARRAY_BUFFER, size, gl.STATIC_DRAW);
    expect([errors(gl), gl.getBufferParameter(gl.ARRAY_BUFFER, gl.BUFFER_SIZE)]).toEqual([
      'OUT_OF_MEMORY',
      48,
    ]);
  }
});
