const { toImageData } = require('cpugl');

/** `public/four.png` has red, green and blue, and white at an alpha of 128. */
exports.FOUR = [255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 255, 255, 255, 128];

exports.bytesOf = (picture) => [...toImageData(picture).data];

exports.canvasOf = (width, height) =>
  Object.assign(document.createElement('canvas'), { width, height });

/** The next event of one of the types. */
exports.next = (target, ...types) =>
  new Promise((resolve) => {
    for (const type of types) target.addEventListener(type, resolve, { once: true });
  });

exports.loaded = async (src) => {
  const image = Object.assign(new Image(), { src });
  await image.decode();
  return image;
};

/** What a texture holds after an upload of the source, or the GL error. */
exports.uploaded = (source, parameter) => {
  const gl = exports.canvasOf(1, 1).getContext('webgl2');
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  if (parameter) gl.pixelStorei(gl[parameter], true);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, source);
  if (gl.getError() === gl.INVALID_VALUE) return 'INVALID_VALUE';
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  const bytes = new Uint8Array(source.width * source.height * 4);
  gl.readPixels(0, 0, source.width, source.height, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
  return [...bytes];
};

exports.cleared = (canvas, ...color) => {
  const gl = canvas.getContext('webgl');
  gl.clearColor(...color);
  gl.clear(gl.COLOR_BUFFER_BIT);
  return canvas;
};

/** What is printed through one of the console's methods while the action runs. */
exports.printed = async (method, action) => {
  const [lines, own] = [[], console[method]];
  console[method] = (line) => lines.push(line);
  try {
    await action();
  } finally {
    console[method] = own;
  }
  return lines;
};
