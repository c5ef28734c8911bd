import { afterEach, describe, expect, test, vi } from 'vitest';
import { context2, drawSquare, errorOf, nextTask, talkative, use3 } from './kit.ts';

afterEach(() => vi.useRealTimers());

function occlusion(gl, z = 0) {
  const query = gl.createQuery();
  gl.beginQuery(gl.ANY_SAMPLES_PASSED, query);
  drawSquare(gl, z);
  gl.endQuery(gl.ANY_SAMPLES_PASSED);
  return query;
}

describe('a query', () => {
  test('says whether any sample passed, even if the picture is wiped afterwards', async () => {
    const gl = context2();
    gl.enable(gl.DEPTH_TEST);
    use3(gl);
    const queries = [occlusion(gl, 0), occlusion(gl, 0.5)];
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    await nextTask();
    expect(queries.map((query) => gl.getQueryParameter(query, gl.QUERY_RESULT))).toEqual([1, 0]);
  });

  test('has no result within its task, microtasks included, and warns if it is asked', async () => {
    const { gl, messages } = talkative();
    use3(gl);
    const query = occlusion(gl);
    gl.finish();
    await Promise.resolve();
    const ask = () =>
      [gl.QUERY_RESULT_AVAILABLE, gl.QUERY_RESULT].map((name) => gl.getQueryParameter(query, name));
    expect([ask(), messages]).toEqual([
      [false, 0],
      [expect.stringMatching(/until control has been back/)],
    ]);
    await nextTask();
    expect(ask()).toEqual([true, 1]);
  });

  test('keeps to its first target, and shares its slot with the other kind of occlusion', () => {
    const gl = context2();
    use3(gl);
    const used = occlusion(gl);
    const begin = (query) =>
      errorOf(gl, () => gl.beginQuery(gl.ANY_SAMPLES_PASSED_CONSERVATIVE, query));
    expect(begin(used)).toBe('INVALID_OPERATION');
    gl.beginQuery(gl.ANY_SAMPLES_PASSED, used);
    expect(begin(gl.createQuery())).toBe('INVALID_OPERATION');
    gl.deleteQuery(used);
    expect(begin(gl.createQuery())).toBe('');
  });
});

describe('a fence', () => {
  function fence() {
    const gl = context2();
    const sync = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    return () => gl.clientWaitSync(sync, 0, 0) === gl.ALREADY_SIGNALED;
  }

  test.each([
    ['an immediate', nextTask],
    ['a timer', () => new Promise((resolve) => setTimeout(resolve, 0))],
  ])('has passed by the time of %s set after it', async (_, wait) => {
    const hasPassed = fence();
    expect(hasPassed()).toBe(false);
    await wait();
    expect(hasPassed()).toBe(true);
  });

  test('passes when fake timers advance', () => {
    vi.useFakeTimers();
    const hasPassed = fence();
    vi.advanceTimersByTime(1);
    expect(hasPassed()).toBe(true);
  });

  test('passes in real time under fake timers that stand still, and leaves none behind', async () => {
    const { setTimeout: realTimeout } = globalThis;
    vi.useFakeTimers();
    const hasPassed = fence();
    await new Promise((resolve) => realTimeout(() => realTimeout(resolve, 1), 1));
    expect([hasPassed(), vi.getTimerCount()]).toEqual([true, 0]);
  });
});
