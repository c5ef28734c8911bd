/** What a context needs of Node: later tasks, the pixels of images, and the debugging tools. */
import '../webgl/debug/tools.ts';

export { decodeImage } from './images/sources.ts';
export { schedule, scheduleSoon } from './tasks.ts';
