import { type Float, load, ModuleBuilder, store } from '../../src/wasm/index.ts';

/** Compiles a function, and gives it with views of its own memory. */
export function instantiate(build) {
  const module = new ModuleBuilder();
  module.define('main', build);
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 1 });
  const { exports } = new WebAssembly.Instance(
    new WebAssembly.Module(module.encode('test', false)),
    {
      env: { memory },
    },
  );
  return {
    main: exports.main as (...values: number[]) => void,
    ints: new Int32Array(memory.buffer),
    floats: new Float32Array(memory.buffer),
  };
}

/** The formula as generated code, on operands that it cannot know at compile time. */
export function compiled(formula: (a: Float, b: Float) => Float) {
  const { main, floats } = instantiate(() =>
    store.vector(16, 0, formula(load.float(0), load.float(4))),
  );
  return (a: number, b = 0) => {
    floats.set([a, b]);
    main();
    return floats[4];
  };
}
