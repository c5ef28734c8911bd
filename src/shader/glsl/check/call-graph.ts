import { fail, LimitError } from '../diagnostics.ts';
import { COMPILER_LIMITS } from '../limits.ts';
import type { UserFunction } from '../tree.ts';

/** Every function that is called has a body, none calls itself, and no chain is too long. */
export function checkCallGraph(functions: readonly UserFunction[]): void {
  const depths = new Map<UserFunction, number>();
  const chain = new Set<UserFunction>();

  function depthOf(caller: UserFunction): number {
    let deepest = 0;
    chain.add(caller);
    for (const [callee, call] of caller.calls) {
      if (!callee.body) fail(call, 'the function is called, but never defined');
      if (chain.has(callee)) {
        const names = [...chain, callee].map(({ name }) => name.text);
        fail(call, `recursion is not allowed: ${names.join(' -> ')}`);
      }
      const known = depths.get(callee);
      if (chain.size + (known ?? 1) > COMPILER_LIMITS.callDepth) {
        throw new LimitError(call, 'the depth of calls', COMPILER_LIMITS.callDepth);
      }
      deepest = Math.max(deepest, known ?? depthOf(callee));
    }
    chain.delete(caller);
    depths.set(caller, deepest + 1);
    return deepest + 1;
  }

  for (const caller of functions) if (!depths.has(caller)) depthOf(caller);
}
