import { command } from '../command.ts';
import * as C from '../constants.ts';
import type { State } from '../context.ts';
import { Failure } from '../errors.ts';
import { trackColor } from '../material.ts';
import { TEXTURE_PARAMETERS } from '../texture.ts';
import { CLIENT_GROUP_SHIFT, LIMITS, SERVER_GROUPS } from '../variables.ts';

type Restore = () => void;

function push(stack: Restore[], restore: Restore): void {
  if (stack.length === LIMITS.attributeStack) {
    throw new Failure(
      C.GL_STACK_OVERFLOW,
      `the stack already holds ${stack.length} sets of attributes`,
    );
  }
  stack.push(restore);
}

function pop(stack: Restore[]): void {
  const restore = stack.pop();
  if (!restore) throw new Failure(C.GL_STACK_UNDERFLOW, 'no attributes have been pushed');
  restore();
}

/** `GL_TEXTURE_BIT` covers the parameters of the bound texture too, unless that gets deleted. */
function saveTexture(state: State): Restore {
  const texture = state.boundTexture;
  const parameters = [...TEXTURE_PARAMETERS.keys()].map(
    (name) => [name, texture.parameter(name)] as const,
  );
  return () => {
    for (const [name, value] of parameters) texture.setParameter(name, value);
    if (state.boundTexture === state.defaultTexture)
      state.variables.set(C.GL_TEXTURE_BINDING_2D, 0);
  };
}

export const glPushAttrib = command('glPushAttrib', (state, mask: number) => {
  const saved = state.variables.save(mask & SERVER_GROUPS);
  const restoreTexture = mask & C.GL_TEXTURE_BIT ? saveTexture(state) : null;
  push(state.attributeStack, () => {
    state.variables.restore(saved);
    restoreTexture?.();
    trackColor(state.variables);
  });
});

export const glPopAttrib = command('glPopAttrib', (state) => pop(state.attributeStack));

export const glPushClientAttrib = command('glPushClientAttrib', (state, mask: number) => {
  const saved = state.variables.save(mask << CLIENT_GROUP_SHIFT);
  const pointers = new Map(state.pointers);
  push(state.clientAttributeStack, () => {
    state.variables.restore(saved);
    if (mask & C.GL_CLIENT_VERTEX_ARRAY_BIT) state.pointers = pointers;
  });
});

export const glPopClientAttrib = command('glPopClientAttrib', (state) =>
  pop(state.clientAttributeStack),
);
