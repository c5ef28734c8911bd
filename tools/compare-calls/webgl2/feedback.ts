/** What a draw tells besides its pixels: transform feedback, queries and fences. */
import { call, create, type Maker, object, zeros } from '../calls.ts';
import { GL, names } from '../enums.ts';
import type { Random } from '../random.ts';
import type { Call } from '../replay.ts';
import { anyDraw } from './draws.ts';
import { BUFFER_BYTES, type Plan } from './setup.ts';

/** A conservative query may say that samples passed when none did, so no draw comes inside one. */
const COUNTERS = names('ANY_SAMPLES_PASSED TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN');
const QUERY_TARGETS = [...COUNTERS, 'ANY_SAMPLES_PASSED_CONSERVATIVE'];

/** A result comes in a later task. */
const resultOf = (query: Call['args'][number]): Call[] => [
  { ...call('getQueryParameter', query, GL.QUERY_RESULT_AVAILABLE), pending: false },
  call('getQueryParameter', query, GL.QUERY_RESULT),
];

export function feedbackCalls(r: Random, { exact }: Plan): Maker[] {
  const target = () => r.enum('TRANSFORM_FEEDBACK_BUFFER');
  const buffer = (index: number) =>
    exact || r.chance(0.9) ? object(`Capture${r.usually(index, 0)}`) : r.object('Buffer');
  const bind = (index: number) => {
    const binding = [target(), r.usually(index, 1000), r.usually(buffer(index), null)];
    const range = [
      r.usually(4 * r.below(4), 2),
      r.usually(r.pick(512, 512, 48), 0, 6, 2 * BUFFER_BYTES),
    ];
    return r.chance()
      ? call('bindBufferBase', ...binding)
      : call('bindBufferRange', ...binding, ...range);
  };
  const step = () => call(`${r.pick('pause', 'resume', 'end', 'end')}TransformFeedback`);

  function capture(mode = r.pick('POINTS', 'LINES', 'TRIANGLES')) {
    const draw = () => {
      const range = [r.enum(r.usually(mode, 'TRIANGLE_STRIP')), r.below(2), r.pick(0, 2, 3, 3)];
      return r.usually(
        r.pick(call('drawArrays', ...range), call('drawArraysInstanced', ...range, 2)),
        anyDraw(r),
      );
    };
    const query = r.object('Query');
    return [
      ...[0, 1, 2].flatMap((index) => [
        bind(index),
        call('bufferData', GL.TRANSFORM_FEEDBACK_BUFFER, BUFFER_BYTES, GL.STREAM_COPY),
      ]),
      call('enable', GL.RASTERIZER_DISCARD),
      call('beginQuery', GL.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, query),
      call('beginTransformFeedback', r.enum(mode)),
      ...r.list(3, () => (r.chance(0.8) ? draw() : step())),
      r.chance(0.9) ? call('endTransformFeedback') : call('pauseTransformFeedback'),
      call('endQuery', GL.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN),
      call('disable', GL.RASTERIZER_DISCARD),
      ...resultOf(query),
      call('bindBuffer', GL.TRANSFORM_FEEDBACK_BUFFER, buffer(r.below(3))),
      call('getBufferSubData', GL.TRANSFORM_FEEDBACK_BUFFER, 0, zeros('Float32Array', 96)),
    ];
  }

  return [
    capture,
    step,
    () => bind(r.below(3)),
    () =>
      call(
        'bindTransformFeedback',
        r.enum('TRANSFORM_FEEDBACK'),
        r.objectOrNone('TransformFeedback'),
      ),
  ];
}

export function queryCalls(r: Random): Maker[] {
  function count(target = r.pick(...QUERY_TARGETS), name = `Query${r.below(3)}`) {
    const query = object(name);
    return [
      ...(r.chance() ? [create(name, 'createQuery')] : []),
      call('beginQuery', r.enum(target), query),
      call('getQuery', r.enum(...QUERY_TARGETS), r.enum('CURRENT_QUERY')),
      ...(COUNTERS.includes(target) ? [anyDraw(r)] : []),
      call('endQuery', GL[target]),
      ...resultOf(query),
    ];
  }

  function fence(name = `Sync${r.below(3)}`) {
    const sync = object(name);
    const wait = () =>
      call(
        'clientWaitSync',
        sync,
        r.usually(r.pick(0, GL.SYNC_FLUSH_COMMANDS_BIT), 2),
        r.usually(0, 2 ** 40),
      );
    return [
      create(name, 'fenceSync', r.enum('SYNC_GPU_COMMANDS_COMPLETE'), r.usually(0, 1)),
      wait(),
      call('waitSync', sync, r.usually(0, 1), r.usually(-1, 0)),
      { ...call('getSyncParameter', sync, GL.SYNC_STATUS), pending: GL.UNSIGNALED },
      wait(),
      call('getSyncParameter', sync, r.enum('OBJECT_TYPE', 'SYNC_CONDITION', 'SYNC_FLAGS')),
    ];
  }

  const loose = () =>
    r.pick(
      call('beginQuery', r.enum(...COUNTERS), r.object('Query')),
      call('endQuery', r.enum(...QUERY_TARGETS)),
      call(r.pick('isSync', 'deleteSync'), r.object('Sync')),
    );
  return [count, loose, () => (r.chance(0.3) ? fence() : loose())];
}
