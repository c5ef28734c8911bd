// A picture is blurred on the WebGL backend, and drawn with the 2D context.
import * as tf from '@tensorflow/tfjs';

export default async function draw(canvas, assetUrl) {
  if (!(await tf.setBackend('webgl'))) throw new Error('TensorFlow.js found no WebGL');
  const image = Object.assign(new Image(), { src: assetUrl('checker.png') });
  await image.decode();
  const large = tf.image.resizeBilinear(tf.browser.fromPixels(image).div(255), [256, 256]);
  await tf.browser.toPixels(tf.avgPool(large, 9, 1, 'same').clipByValue(0, 1), canvas);
}
