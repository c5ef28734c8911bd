// Times one workload on any WebGL context.

// What one unit test does: a new context, a new program, a scissored draw, a read.
// The salt defeats shader caches.
function smallTest(createContext, kit, salt) {
  const gl = createContext(256, 256, { antialias: false });
  const blue = ((salt % 256) + (salt % 997) / 10000).toFixed(4);
  const program = kit.program(
    gl,
    kit.fullScreen,
    `varying vec2 uv; void main() { gl_FragColor = vec4(uv, ${blue} / 255., 1.); }`,
  );
  kit.square(gl, program);
  gl.enable(gl.SCISSOR_TEST);
  gl.scissor(0, 0, 128, 128);
  gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
  const pixels = new Uint8Array(256 * 256 * 4);
  gl.readPixels(0, 0, 256, 256, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  if (pixels[2] !== salt % 256 || pixels[128 * 4 + 3] !== 0) throw new Error('wrong pixels');
  release(gl);
}

function release(gl) {
  const own = gl.getExtension('STACKGL_destroy_context');
  if (own) own.destroy();
  else gl.getExtension('WEBGL_lose_context').loseContext();
}

function medianMs(work, budgetMs) {
  const timeFor = (ms, least) => {
    const times = [];
    for (const end = performance.now() + ms; times.length < least || performance.now() < end; ) {
      const start = performance.now();
      work();
      times.push(performance.now() - start);
    }
    return times.sort((a, b) => a - b);
  };
  timeFor(budgetMs / 2, 2);
  const times = timeFor(budgetMs, 5);
  return times[times.length >> 1];
}

// A frame is timed with the read of all its pixels: that is when a headless user has a result.
function timeScene(scene, createContext, { kit, THREE }, budgetMs) {
  const { width, height, antialias = false } = scene;
  const start = performance.now();
  const gl = createContext(width, height, {
    antialias,
    stencil: true,
    preserveDrawingBuffer: true,
    createWebGL2Context: scene.webgl === 2,
  });
  if (scene.webgl === 2 && !gl.texImage3D) throw new Error('it has no WebGL 2');
  if (antialias && !gl.getParameter(gl.SAMPLES)) throw new Error('it cannot antialias');
  const draw = scene.setup(gl, kit, THREE);
  const pixels = new Uint8Array(width * height * 4);
  const frame = () => {
    draw();
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  };
  frame();
  const ms = scene.firstFrame ? performance.now() - start : medianMs(frame, budgetMs);
  const error = gl.getError();
  if (error) throw new Error(`GL error 0x${error.toString(16)}`);
  release(gl);
  return { ms, pixels: pixels.toBase64?.() ?? Buffer.from(pixels).toString('base64') };
}

function measure(createContext, modules, name, budgetMs) {
  let salt = Date.now();
  const test = () => smallTest(createContext, modules.kit, salt++);
  if (name === 'cold-start') return { ms: test() };
  if (name === 'small-test') return { ms: medianMs(test, budgetMs) };
  const { scenes, heavyScenes, applications } = modules;
  const scene = [...scenes, ...heavyScenes, ...applications].find((one) => one.name === name);
  return timeScene(scene, createContext, modules, budgetMs);
}

module.exports = { measure, medianMs };
