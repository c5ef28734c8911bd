import type { Gate } from '../gate.ts';
import type { State } from '../state/state.ts';

export type Getter = (state: State) => unknown;

/** One name that `getParameter` knows. */
export type Row = readonly [name: number, get: Getter, needs?: Gate];

/** Gives each of the rows this gate. */
export function behind(needs: Gate, rows: readonly Row[]): Row[] {
  return rows.map(([name, get]) => [name, get, needs]);
}
