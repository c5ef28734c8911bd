// The WebGPU backend must agree with the CPU backend, and then it blurs a picture.
import * as tf from '@tensorflow/tfjs';
import '@tensorflow/tfjs-backend-webgpu';

const wave = (...shape) =>
  tf.range(0, tf.util.sizeFromShape(shape)).mod(37).div(18).sub(1).reshape(shape);

const OPERATIONS = {
  matMul: () => tf.matMul(wave(70, 130), wave(130, 96)),
  conv2d: () => tf.conv2d(wave(1, 24, 24, 8), wave(3, 3, 8, 16), 1, 'same').relu(),
  depthwiseConv2d: () => tf.depthwiseConv2d(wave(1, 16, 16, 8), wave(3, 3, 8, 1), 2, 'same'),
  sum: () => wave(40, 1000).sum(1),
  argMax: () => wave(50, 30).argMax(1),
  softmax: () => wave(8, 300).softmax(),
  scatter: () =>
    tf.scatterND(tf.range(0, 64, 1, 'int32').mod(5).cast('int32').expandDims(1), wave(64), [5]),
};

async function resultsOn(backend) {
  if (!(await tf.setBackend(backend))) throw new Error(`TensorFlow.js has no backend ${backend}`);
  return Promise.all(Object.values(OPERATIONS).map((operation) => operation().data()));
}

export default async function draw(canvas, assetUrl) {
  // Otherwise small tensors would be left to the CPU backend.
  tf.env().set('WEBGPU_CPU_FORWARD', false);
  const expected = await resultsOn('cpu');
  for (const [at, actual] of (await resultsOn('webgpu')).entries()) {
    const agrees = expected[at].every((value, index) => Math.abs(value - actual[index]) < 1e-3);
    if (!agrees) throw new Error(`The backends differ in ${Object.keys(OPERATIONS)[at]}`);
  }
  const image = Object.assign(new Image(), { src: assetUrl('checker.png') });
  await image.decode();
  const large = tf.image.resizeBilinear(tf.browser.fromPixels(image).div(255), [256, 256]);
  await tf.browser.toPixels(tf.avgPool(large, 9, 1, 'same').clipByValue(0, 1), canvas);
}
