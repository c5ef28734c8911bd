/** The optional peer that draws in 2D, and that decodes the formats which cpugl does not. */
import { decodeFile } from '../../images/load.ts';
import { bufferView, checkImageSize, clampedView } from '../../images/pixels.ts';
import type { Stored } from '../../node-canvases.ts';
import type { Page } from '../page.ts';
import { loadPeer } from '../peers.ts';

export const CANVAS_PEER = '@napi-rs/canvas';

/** The part that the page uses, in the DOM's types. */
export interface CanvasPeer {
  createCanvas(width: number, height: number): HTMLCanvasElement;
  loadImage(file: Buffer): Promise<HTMLImageElement>;
}

let loaded: { peer: CanvasPeer | undefined } | undefined;

export function canvasPeer(page: Page): CanvasPeer | undefined {
  loaded ??= { peer: loadPeer(CANVAS_PEER, page.home) };
  return loaded.peer;
}

const LEFT_TO_PEER = /^(\xef\xbb\xbf)?\s*(<[?!].*)?<svg[\s>]|^.{4}ftypavi[fs]/s;

export async function decodeAnyFile(page: Page, bytes: Uint8Array): Promise<Stored> {
  const file = bufferView(bytes);
  const head = file.toString('latin1', 0, 4096);
  if (!LEFT_TO_PEER.test(head) || /<html/i.test(head)) {
    return { ...decodeFile(file), premultiplied: false };
  }
  const peer = canvasPeer(page);
  if (!peer) throw new Error(`SVG and AVIF need the package ${CANVAS_PEER}`);
  const image = await peer.loadImage(file);
  const { width, height } = image;
  checkImageSize(width, height);
  const context = peer.createCanvas(width, height).getContext('2d') as CanvasRenderingContext2D;
  context.drawImage(image, 0, 0);
  const data = clampedView(context.getImageData(0, 0, width, height).data);
  return { width, height, data, premultiplied: false };
}
