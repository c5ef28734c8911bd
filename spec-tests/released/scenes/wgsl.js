/** WGSL's elementary functions, with each result's bits as a pixel. */
const FUNCTIONS =
  'sin cos tan asin acos atan sinh cosh tanh asinh atanh exp exp2 log log2 inverseSqrt degrees';
const CALLS = [...FUNCTIONS.split(' ').map((name) => `${name}(x)`), 'pow(x, 2.7)', 'atan2(x, 0.3)'];
/** An abstract number, a constant and a value that is known only at run time. */
const ARGUMENTS = ['0.61', '0.37f', '(0.83 * at.y)'];

const RESULTS = ARGUMENTS.flatMap((x) => CALLS.map((call) => call.replace('(x', `(${x}`)));
const CODE = `
  @vertex fn vs(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
    return vec4(array(vec2f(-1, -1), vec2f(3, -1), vec2f(-1, 3))[i], 0, 1);
  }
  @fragment fn fs(@builtin(position) at: vec4f) -> @location(0) vec4f {
    let results = array<f32, ${RESULTS.length}>(${RESULTS.join(', ')});
    return unpack4x8unorm(bitcast<u32>(results[u32(at.x)]));
  }`;

export async function elementaryFunctions(gpu) {
  const device = await (await gpu.requestAdapter()).requestDevice();
  const [module, format] = [device.createShaderModule({ code: CODE }), 'rgba8unorm'];
  const stages = { vertex: { module }, fragment: { module, targets: [{ format }] } };
  const pipeline = await device.createRenderPipelineAsync({ layout: 'auto', ...stages });
  const usage = GPUTextureUsage.RENDER_ATTACHMENT;
  const view = device.createTexture({ size: [RESULTS.length, 1], format, usage });
  const encoder = device.createCommandEncoder();
  const colorAttachments = [{ view, loadOp: 'clear', storeOp: 'store' }];
  const pass = encoder.beginRenderPass({ colorAttachments });
  pass.setPipeline(pipeline);
  pass.draw(3);
  pass.end();
  device.queue.submit([encoder.finish()]);
  return view;
}
