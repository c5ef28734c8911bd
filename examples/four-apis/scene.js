// One scene, as data. The other files here each draw it with one API.

export const WIDTH = 256;
export const HEIGHT = 128;
export const BACKGROUND = [0.2, 0.2, 0.4, 1];

/** Measured from the top left. */
export const SCISSOR = { left: 24, top: 8, width: 200, height: 88 };

/** RGBA, with the row at v = 0 first. */
export const TEXTURE = {
  size: 2,
  pixels: Uint8Array.of(
    ...[255, 255, 255, 255],
    ...[255, 204, 51, 255],
    ...[51, 153, 255, 255],
    ...[255, 255, 255, 102],
  ),
};

/** Each vertex is x and y from -1 to 1 with y up, a depth from 0 to 1, u and v, and an RGBA tint. */
export const VERTICES = [
  [-0.97, -0.83, 0.5, 0, 0, 1, 1, 1, 1],
  [0.71, -0.61, 0.5, 4.1, 0, 1, 1, 1, 1],
  [-0.43, 0.99, 0.5, 0, 4.1, 1, 1, 1, 1],
  // This one is translucent, and passes through the first.
  [-0.73, 0.13, 0.83, 0, 0, 1, 0.4, 0.4, 0.8],
  [0.53, -0.93, 0.21, 1.9, 0, 1, 0.4, 0.4, 0.8],
  [0.99, 0.95, 0.11, 0, 1.9, 1, 0.4, 0.4, 0.8],
];

export const STRIDE = 9 * Float32Array.BYTES_PER_ELEMENT;
