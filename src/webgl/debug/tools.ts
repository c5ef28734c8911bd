/** Gives this copy's contexts their `Tools`. A page has no use for them, so only Node loads it. */
import { lifecycleOf, WebGLRenderingContext } from '../context.ts';
import { enumName } from '../enum-names.ts';
import { TOOLS, type Tools } from './inspect.ts';
import { describeState } from './state.ts';
import { startWatch } from './watch.ts';

Object.defineProperty(WebGLRenderingContext.prototype, TOOLS, {
  get(this: object): Tools | undefined {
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
  },
});
