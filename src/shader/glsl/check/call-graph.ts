import { fail, LimitError } from '../diagnostics.ts';
import { GLSL_LIMITS } from '../limits.ts';
import type { References, UserFunction, Variable } from '../tree.ts';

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
      if (chain.size + (known ?? 1) > GLSL_LIMITS.callDepth) {
        throw new LimitError(call, 'the depth of calls', GLSL_LIMITS.callDepth);
      }
      deepest = Math.max(deepest, known ?? depthOf(callee));
    }
    chain.delete(caller);
    depths.set(caller, deepest + 1);
    return deepest + 1;
  }

  for (const caller of functions) if (!depths.has(caller)) depthOf(caller);
}

/** The variables named by `roots`, and by every function that they lead to. */
export function reachableVariables(...roots: References[]): Set<Variable> {
  const variables = new Set<Variable>();
  const reached = new Set(roots);
  // A set's iterator also visits what is added on the way.
  for (const references of reached) {
    for (const variable of references.variables) variables.add(variable);
    for (const callee of references.functions) reached.add(callee.references);
  }
  return variables;
}
