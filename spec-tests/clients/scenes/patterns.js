/** Opaque RGBA bytes of a checkerboard, with a ramp across it so that a flip shows. */
export function checkerboard(size, cell) {
  const data = new Uint8Array(size * size * 4);
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x++) {
      const isLight = (Math.floor(x / cell) + Math.floor(y / cell)) % 2 === 0;
      const color = isLight ? [240, 220, (255 * y) / size] : [(200 * x) / size, 60, 160];
      data.set([...color, 255], (y * size + x) * 4);
    }
  }
  return data;
}
