/** Counting the samples that pass, and the primitives that transform feedback records. */
import { asWords } from '../../renderer/pixels/views.ts';
import * as GL2 from '../constants-2.ts';
import { choices, nameIn } from '../gate.ts';
import { mayBind, mayDelete } from '../objects/objects.ts';
import type { State } from '../state/state.ts';
import type { Query } from './query.ts';

const COUNTER_BYTES = 4;

const TARGETS = choices<keyof State['queries']>([
  [GL2.ANY_SAMPLES_PASSED, 'samples'],
  [GL2.ANY_SAMPLES_PASSED_CONSERVATIVE, 'samples'],
  [GL2.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, 'primitives'],
]);

const kindOf = (state: State, target: number) =>
  state.lookUp(TARGETS, 'query target', target)?.name;
const isActive = (query: Query) => query.everBound && query.ready === null;

export function beginQuery(state: State, target: number, query: Query): undefined {
  const { errors, queries } = state;
  const kind = mayBind(state, query) && kindOf(state, target);
  if (!kind) return;
  if (query.everBound && query.target !== target) {
    return errors.invalidOperation(`${query} first began as ${state.nameOf(query.target)}`);
  }
  if (queries[kind])
    return errors.invalidOperation(`a query that counts ${kind} is already active`);
  try {
    const samples = kind === 'samples' ? state.renderer.createBuffer(COUNTER_BYTES) : null;
    query.samples?.destroy();
    query.samples = samples;
  } catch (thrown) {
    return errors.outOfMemory(thrown);
  }
  query.everBound = true;
  query.target = target;
  query.primitives = 0;
  query.ready = null;
  queries[kind] = query;
}

export function endQuery(state: State, target: number): undefined {
  const kind = kindOf(state, target);
  if (!kind) return;
  const query = state.queries[kind];
  if (query?.target !== target) {
    return state.errors.invalidOperation(`no query of ${state.nameOf(target)} is active`);
  }
  query.ready = state.lifecycle.laterTask();
  state.queries[kind] = null;
}

export function deleteQuery(state: State, query: Query | null): void {
  if (!mayDelete(state, query)) return;
  if (isActive(query)) state.queries[nameIn(TARGETS, query.target)] = null;
  query.delete();
}

export function getQuery(state: State, target: number, name: number): WebGLQuery | undefined {
  const kind = kindOf(state, target);
  if (!kind) return undefined;
  if (name !== GL2.CURRENT_QUERY)
    return state.errors.invalidEnum('parameter of a query target', name);
  const query = state.queries[kind];
  return query?.target === target ? query.handle : undefined;
}

export function getQueryParameter(state: State, query: Query, name: number): unknown {
  const { errors } = state;
  // A loop that polls must end when the context is lost.
  if (state.lost && name === GL2.QUERY_RESULT_AVAILABLE) return true;
  if (!mayBind(state, query)) return null;
  const { ready, samples } = query;
  if (!ready)
    return errors.invalidOperation(`${query} ${isActive(query) ? 'is active' : 'has never begun'}`);
  if (name === GL2.QUERY_RESULT_AVAILABLE) return ready.hasCome;
  if (name !== GL2.QUERY_RESULT) return errors.invalidEnum('query parameter', name);
  if (!ready.hasCome) {
    errors.warn(`${query} gives 0 until control has been back in the event loop`);
    return 0;
  }
  try {
    return samples ? Number(asWords(samples.read())[0] !== 0) : query.primitives;
  } catch (thrown) {
    return errors.outOfMemory(thrown);
  }
}
