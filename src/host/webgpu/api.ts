/** WebGPU on Node. The build loads this at its first use, so that WebGL's users do not pay for it. */
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import type { RendererOptions } from '../../renderer/index.ts';
import { DrawingBuffer, GLOBALS, Gpu } from '../../webgpu/index.ts';
import type { CanvasLike, WebGpuCanvas } from '../canvas/contexts.ts';
import { scheduleSoon } from '../tasks.ts';
import { decodeRgba } from './images.ts';

export { GLOBALS };

let closedPort: MessagePort | undefined;

/** Node 20 has no `transfer`, but a port detaches what it is given even when it is closed. */
function detach(buffer: ArrayBuffer & { transfer?(length: number): unknown }): void {
  if (buffer.transfer) return void buffer.transfer(0);
  if (!closedPort) {
    closedPort = new MessageChannel().port1;
    closedPort.close();
  }
  closedPort.postMessage(null, [buffer]);
}

export function createGpu(rendererOptions: () => RendererOptions): GPU {
  const decodeImage = (source: unknown) => decodeRgba(source);
  return new Gpu({ rendererOptions, decodeImage, scheduleSoon, detach });
}

export function createWebGpuCanvas(
  element: CanvasLike,
  size: () => readonly [number, number],
): WebGpuCanvas {
  return new DrawingBuffer({ element, size });
}
