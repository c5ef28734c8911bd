/** Walks a JPEG's segments, to learn what it claims before the decoder believes it. */

export interface JpegLayout {
  readonly width: number;
  readonly height: number;
  readonly components: number;
  /** The TIFF data of its EXIF segment. */
  readonly exif: Uint8Array | undefined;
  /** The file without stray bytes between its segments, and with an end marker. */
  readonly tidied: Buffer;
  readonly hadEndMarker: boolean;
}

const MARKER = { end: 0xd9, scan: 0xda, exif: 0xe1, temporary: 0x01 };
const FRAMES = new Map<number, string | null>([
  ...[0xc0, 0xc1, 0xc2].map((marker) => [marker, null] as const),
  [0xc3, 'lossless'],
  ...[0xc5, 0xc6, 0xc7].map((marker) => [marker, 'hierarchical'] as const),
  ...[0xc9, 0xca, 0xcb, 0xcd, 0xce, 0xcf].map((marker) => [marker, 'arithmetic-coded'] as const),
]);
const EXIF_MARK = 'Exif\0';
/** Each scan passes over the whole image, so Chromium stops here too. */
const MOST_SCANS = 100;
const BLOCK_SIDE = 8;

export const damaged = (why: string): Error => new Error(`the JPEG is damaged: ${why}`);

/** Restart markers and stuffed zeros belong to a scan's data. */
function nextMarker(file: Buffer, from: number): number {
  for (let at = file.indexOf(0xff, from); at >= 0; at = file.indexOf(0xff, at + 1)) {
    const code = file[at + 1] ?? 0;
    if (code > MARKER.temporary && code !== 0xff && (code & 0xf8) !== 0xd0) return at;
  }
  return file.length;
}

export function layoutOf(file: Buffer): JpegLayout {
  const parts = [file.subarray(0, 2)];
  let frame: Frame | undefined;
  let exif: Uint8Array | undefined;
  let [scans, scanBytes] = [0, 0];
  let at = nextMarker(file, 2);
  while (at + 4 <= file.length && file[at + 1] !== MARKER.end) {
    const marker = file[at + 1];
    const end = at + 2 + Math.max(file.readUInt16BE(at + 2), 2);
    const body = file.subarray(at + 4, end);
    const next = nextMarker(file, end);
    if (end > file.length) throw damaged(`it is cut short after ${file.length} bytes`);
    if (marker === MARKER.scan) {
      if (++scans > MOST_SCANS) throw damaged(`it has more than ${MOST_SCANS} scans`);
      scanBytes += next - end;
    } else if (FRAMES.has(marker)) {
      frame ??= frameOf(marker, body);
    } else if (marker === MARKER.exif && body.toString('latin1', 0, 5) === EXIF_MARK && !scans) {
      exif ??= body.subarray(EXIF_MARK.length + 1);
    }
    parts.push(file.subarray(at, marker === MARKER.scan ? next : end));
    at = next;
  }
  if (!frame || scans === 0) throw damaged(`it ends after ${at} bytes, before any pixels`);
  const { width, height, components, blocks } = frame;
  // No block takes less than a bit.
  if (blocks > scanBytes * 8) {
    throw damaged(`${scanBytes} bytes of data cannot hold its size, ${width}x${height}`);
  }
  const tidied = Buffer.concat([...parts, Buffer.of(0xff, MARKER.end)]);
  return { width, height, components, exif, tidied, hadEndMarker: file[at + 1] === MARKER.end };
}

interface Frame extends Pick<JpegLayout, 'width' | 'height' | 'components'> {
  /** Those of its finest component. */
  readonly blocks: number;
}

function frameOf(marker: number, body: Buffer): Frame {
  if (body.length < 6) throw damaged('its header is cut short');
  const [bits, components] = [body[0], body[5]];
  const kind = FRAMES.get(marker) ?? (bits === 8 ? null : `${bits}-bit`);
  if (kind) throw new Error(`${kind} JPEG is not supported; save it as an ordinary JPEG`);
  const [height, width] = [body.readUInt16BE(1), body.readUInt16BE(3)];
  const blocks = Math.ceil(width / BLOCK_SIDE) * Math.ceil(height / BLOCK_SIDE);
  return { width, height, components, blocks };
}
