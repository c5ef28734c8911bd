/** Dispatches through the renderer's own face. */
import { Renderer } from '../../src/renderer/index.ts';
import { asWords } from '../../src/renderer/pixels/views.ts';
import { Builder } from '../../src/shader/ir/builder.ts';

export const range = (length) => Array.from({ length }, (_, at) => at);
export const wordOf = (memory, index = null, offset = 0) => ({ memory, offset, index });

/** `build` gets the invocation's number in a row of workgroups, and in its own. */
export function kernelOf(width, build, words = 0) {
  const b = new Builder('compute');
  const local = b.system('localIndex');
  build(b, b.op('add', b.op('mul', b.system('workgroupId.0'), width), local), local);
  return b.finish({ workgroup: { size: [width, 1, 1], words } });
}

/** Runs `build(counter)` for a counter from zero to below `end`. */
export function count(b, end, build) {
  const counter = b.variable();
  b.loop((exit) => {
    const at = b.load('i32', counter);
    b.break(exit, b.op('le', end, at));
    build(at);
    b.store(b.op('add', at, 1), counter);
  });
}

export class Computer {
  faults = [];

  constructor(threads = 1) {
    this.renderer = new Renderer({ threads, onFault: (reason) => this.faults.push(reason) });
  }

  /** Each buffer is given as its words or as their number. Gives their words afterwards. */
  run(shader, [x, y = 1, z = 1], contents, textures = []) {
    const buffers = contents.map((content) => {
      const words = new Int32Array(content);
      const buffer = this.renderer.createBuffer(words.byteLength);
      asWords(buffer.modify()).set(words);
      return { buffer, offset: 0, size: words.byteLength };
    });
    this.renderer.dispatch({ shader, buffers, textures, workgroups: [x, y, z] });
    return buffers.map(({ buffer }) => {
      const words = [...asWords(buffer.read())];
      buffer.destroy();
      return words;
    });
  }
}
