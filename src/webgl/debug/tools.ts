/** Gives this copy's contexts their `Tools`. A page has no use for them, so only Node loads it. */
import { WebGL2RenderingContext, WebGLRenderingContext } from '../context.ts';
import { lifecycleOf } from '../context-face.ts';
import { enumName } from '../enum-names.ts';
import { TOOLS, type Tools } from './inspect.ts';
import { describeState } from './state.ts';
import { startWatch } from './watch.ts';

function tools(this: object): Tools | undefined {
  const lifecycle = lifecycleOf(this);
  if (!lifecycle) return undefined;
  return {
    getState: () => describeState(lifecycle.state),
    watchPixel: (x, y, options) => startWatch(lifecycle, x, y, options),
    takeErrors: () =>
      lifecycle.state.errors.pending
        .splice(0)
        .map(({ flag, message }) => `${enumName(flag)}: ${message}`),
  };
}

for (const { prototype } of [WebGLRenderingContext, WebGL2RenderingContext]) {
  Object.defineProperty(prototype, TOOLS, { get: tools });
}
