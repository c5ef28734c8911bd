/** Runs one case of the npm package `gl-conformance`, which expects a browser's globals and tape. */
import { createRequire } from 'node:module';
import { decodeImage, schedule } from '../../src/host/platform.ts';
import {
  createHostedContext,
  type Host,
  type HostedContext,
  hostedContextOf,
  WEBGL_CLASSES,
} from '../../src/webgl/index.ts';

export interface CaseResult {
  passed: number;
  readonly failures: string[];
}

const TIMEOUT_MS = 120_000;
const require = createRequire(import.meta.url);

const contexts: HostedContext[] = [];

Object.assign(globalThis, WEBGL_CLASSES);

/** The package's canvas keeps its context in `_gl`. */
const decodeShimOrImage: Host['decodeImage'] = (source, wanted) => {
  const canvas = hostedContextOf(Object(source)._gl);
  if (!canvas) return decodeImage(source, wanted);
  return { ...canvas.readDrawingBuffer(), premultiplied: canvas.attributes.premultipliedAlpha };
};

/**
 * A context as a browser's canvas would host it, presented once the running task ends. The
 * package's canvas resizes it through a method that only the package `gl` has.
 */
function contextForCanvas(width: number, height: number, attributes?: WebGLContextAttributes) {
  // Only the canvases that are part of a case's page have an id.
  const present = () => Object(hosted.gl.canvas).id && hosted.presented();
  const hosted: HostedContext = createHostedContext({
    width,
    height,
    // The package's helpers leave this out where the suite's own turn it off.
    attributes: { antialias: false, ...attributes },
    host: {
      canvas: null,
      oversize: 'shrink',
      stackgl: false,
      decodeImage: decodeShimOrImage,
      schedule,
      dispatch: () => false,
      drawingBufferChanged: () => schedule(present),
    },
  });
  contexts.push(hosted);
  return Object.defineProperties(hosted.gl, {
    canvas: { value: null, writable: true, enumerable: true },
    resize: { value: (w: number, h: number) => hosted.resize(w, h) },
  });
}

export async function runCase(name: string): Promise<CaseResult> {
  const result: CaseResult = { passed: 0, failures: [] };
  const path = require.resolve(`gl-conformance/node-test/${name}.js`);
  const { log } = console;
  let stop = (_reason: unknown) => {};
  const crashed = (reason: unknown) => stop(reason instanceof Error ? reason.stack : reason);
  const timer = setTimeout(crashed, TIMEOUT_MS, 'the case never ended');
  process.on('uncaughtException', crashed);
  console.log = () => {};
  try {
    await new Promise<void>((end, reject) => {
      stop = reject;
      const pass = () => result.passed++;
      const fail = (message: string) => result.failures.push(message);
      require(path)({ tape: { pass, fail, end }, createContext: contextForCanvas });
    });
  } catch (thrown) {
    result.failures.push(String(thrown instanceof Error ? thrown.stack : thrown));
  } finally {
    console.log = log;
    clearTimeout(timer);
    process.off('uncaughtException', crashed);
    delete require.cache[path];
    for (const context of contexts.splice(0)) context.destroy();
  }
  return result;
}
