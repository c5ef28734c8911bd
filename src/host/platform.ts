/** What a context needs of Node: later tasks, the pixels of images, and the debugging tools. */
import { setTimeout } from 'node:timers';
import '../webgl/debug/tools.ts';

export { decodeImage } from './images/sources.ts';

export function schedule(task: () => void): void {
  setTimeout(task, 0);
}
