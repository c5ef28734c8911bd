/** What the fuzzing commands share: seeded randomness and the command line. */
import { parseArgs } from 'node:util';

export class Random {
  constructor(private state: number) {}

  /** From 0 to `bound - 1`. */
  below(bound: number): number {
    this.state = (this.state + 0x9e37_79b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x21f0_aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a_2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) % bound;
  }

  pick<T>(options: readonly T[]): T {
    return options[this.below(options.length)];
  }

  list<T>(least: number, most: number, make: (at: number) => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, at) => make(at));
  }
}

/**
 * Calls `attempt` with seed after seed for `--minutes`, starting from `--seed`. It gives the faults
 * that it found, each of which is printed and fails the command.
 */
export async function search(
  attempt: (random: Random) => string[] | Promise<string[]>,
): Promise<void> {
  const { values } = parseArgs({
    options: { minutes: { type: 'string', default: '1' }, seed: { type: 'string', default: '1' } },
  });
  const end = Date.now() + Number(values.minutes) * 60_000;
  let seed = Number(values.seed);
  let faults = 0;
  do {
    for (const fault of await attempt(new Random(seed))) {
      console.log(`--- seed ${seed}: ${fault}`);
      faults++;
    }
    seed++;
  } while (Date.now() < end);
  console.log(`${faults} faults in seeds ${values.seed} to ${seed - 1}`);
  process.exitCode = faults > 0 ? 1 : 0;
}
