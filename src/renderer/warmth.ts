/** Tells the package's loader when more of the code has run, so that it can save that compiled. */

/** The loader gives this to each file. A bundle has no loader. */
declare const cpuglWarmed: ((warmth: number) => void) | undefined;

/** One routine, a test of one program, a few programs, and an application's first frame go through ever more code. */
const ROUTINES_FOR_WARMTH = [1, 4, 8, 16];

let routines = 0;

export function noteNewRoutine(): void {
  const warmth = ROUTINES_FOR_WARMTH.indexOf(++routines) + 1;
  if (warmth > 0 && typeof cpuglWarmed === 'function') cpuglWarmed(warmth);
}
