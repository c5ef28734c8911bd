import { intercept } from '../canvas/patch.ts';

/**
 * Runs a task after the last animation callback of a frame, where a browser would composite. No
 * event marks that moment, so a callback of ours is kept at each end of every frame's list.
 * Returns the function that asks for a frame.
 */
export function atFrameEnd(task: () => void): () => void {
  if (!globalThis.requestAnimationFrame) return () => {};
  const request = requestAnimationFrame.bind(globalThis);
  const cancel = cancelAnimationFrame.bind(globalThis);
  let isInFrame = false;
  /** The handle of the last callback of the coming frame. */
  let closer: number | null = null;

  function open(): void {
    isInFrame = true;
    closer = null;
  }

  function close(): void {
    isInFrame = false;
    task();
  }

  function enclose<Result>(addCallback: () => Result): Result {
    if (closer === null) request(open);
    else cancel(closer);
    try {
      return addCallback();
    } finally {
      closer = request(close);
    }
  }

  intercept(globalThis, 'requestAnimationFrame', (self, args, original) =>
    enclose(() => original.apply(self, args)),
  );
  return () => {
    if (!isInFrame && closer === null) enclose(() => {});
  };
}
