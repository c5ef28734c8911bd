/** Fences. Queued work runs as soon as anything could tell, so a fence waits only for a later task. */
import * as GL2 from '../constants-2.ts';
import { choices } from '../gate.ts';
import { mayUse } from '../objects/objects.ts';
import type { State } from '../state/state.ts';
import { Sync } from './query.ts';

export function fenceSync(state: State, condition: number, flags: number): WebGLSync | undefined {
  if (state.lost) return undefined;
  if (condition !== GL2.SYNC_GPU_COMMANDS_COMPLETE)
    return state.errors.invalidEnum('condition', condition);
  if (flags !== 0) return state.errors.invalidValue(`the flags are ${flags}, and must be 0`);
  return new Sync(state, state.lifecycle.laterTask()).handle;
}

export function clientWaitSync(
  state: State,
  sync: Sync,
  flags: number,
  timeout: number,
): number | undefined {
  const { errors } = state;
  if (!mayUse(state, sync)) return undefined;
  if (flags & ~GL2.SYNC_FLUSH_COMMANDS_BIT) {
    return errors.invalidValue(`the flags are ${flags}, and not 0 or SYNC_FLUSH_COMMANDS_BIT`);
  }
  if (timeout > 0) {
    return errors.invalidOperation(
      `the timeout ${timeout} is past MAX_CLIENT_WAIT_TIMEOUT_WEBGL (0)`,
    );
  }
  return sync.ready.hasCome ? GL2.ALREADY_SIGNALED : GL2.TIMEOUT_EXPIRED;
}

export function waitSync(state: State, sync: Sync, flags: number, timeout: number): undefined {
  if (!mayUse(state, sync)) return;
  if (flags !== 0) return state.errors.invalidValue(`the flags are ${flags}, and must be 0`);
  if (timeout !== GL2.TIMEOUT_IGNORED) {
    state.errors.invalidValue(`the timeout is ${timeout}, and must be TIMEOUT_IGNORED`);
  }
}

const QUERIES = choices<(sync: Sync) => number>([
  [GL2.OBJECT_TYPE, () => GL2.SYNC_FENCE],
  [GL2.SYNC_STATUS, ({ ready }) => (ready.hasCome ? GL2.SIGNALED : GL2.UNSIGNALED)],
  [GL2.SYNC_CONDITION, () => GL2.SYNC_GPU_COMMANDS_COMPLETE],
  [GL2.SYNC_FLAGS, () => 0],
]);

export function getSyncParameter(state: State, sync: Sync, name: number): number | undefined {
  return mayUse(state, sync)
    ? state.lookUp(QUERIES, 'sync parameter', name)?.name(sync)
    : undefined;
}
