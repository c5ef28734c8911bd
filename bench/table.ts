/** Prints comparisons as a Markdown table, in which each cell is the median of a workload's runs. */
import { median, type Result } from './targets.ts';

/** One run of one workload on cpugl and on each peer. */
export interface Comparison {
  ours: Result;
  peers: Result[];
  /** The percentage of our pixels or values that are unlike the first peer's. */
  unlike?: number;
}

export interface Columns {
  peers: string[];
  /** What to call the peers whose memory is measured. The lowest of them is shown. */
  memoryPeer: string;
}

const NAME_WIDTH = 18;

/** Of those that are numbers, and NaN if none is. */
function pick(values: (number | undefined)[], choose: (values: number[]) => number): number {
  const known = values.filter((value): value is number => Number.isFinite(value));
  return known.length > 0 ? choose(known) : Number.NaN;
}
const least = (values: (number | undefined)[]): number => pick(values, (all) => Math.min(...all));
const middle = (values: (number | undefined)[]): number =>
  pick(values, (all) => median(all, (value) => value));

function fixed(value: number, digits: number): string {
  const options = { minimumFractionDigits: digits, maximumFractionDigits: digits };
  return Number.isNaN(value) ? '' : value.toLocaleString('en-US', options);
}

const threeDigits = (value: number): string => fixed(value, value < 10 ? 2 : value < 100 ? 1 : 0);

export class Table {
  private readonly headings: string[];
  private readonly failures = new Set<string>();

  constructor(private readonly columns: Columns) {
    const times = ['cpugl', ...columns.peers].map((name) => `${name}, ms`);
    const memory = ['cpugl', columns.memoryPeer].map((name) => `${name}, MB`);
    this.headings = [...times, 'Times the best peer', '% unlike', ...memory];
    this.print('Workload', this.headings);
    const rules = this.headings.map(({ length }) => ':'.padStart(length, '-'));
    this.print('-'.repeat(NAME_WIDTH), rules);
  }

  /** Prints the workload's row, and gives cpugl's speed over the best peer's. */
  add(workload: string, runs: readonly Comparison[]): number {
    const across = (value: (run: Comparison) => number | undefined): number =>
      middle(runs.map(value));
    const times = ['cpugl', ...this.columns.peers].map((name, at) => {
      const results = runs.map(({ ours, peers }) => [ours, ...peers][at]);
      for (const { failure } of results) {
        if (failure) this.failures.add(`${workload} on ${name}: ${failure}`);
      }
      if (results.every(({ failure }) => failure)) return 'cannot';
      return threeDigits(middle(results.map(({ ms }) => ms)));
    });
    const ratio = across(({ ours, peers }) => least(peers.map(({ ms }) => ms)) / ours.ms);
    this.print(workload, [
      ...times,
      threeDigits(ratio),
      fixed(
        across(({ unlike }) => unlike),
        3,
      ),
      fixed(
        across(({ ours }) => ours.megabytes),
        0,
      ),
      fixed(
        across(({ peers }) => least(peers.map(({ megabytes }) => megabytes))),
        0,
      ),
    ]);
    return ratio;
  }

  end(summary: string): void {
    console.log(['', summary, ...[...this.failures].map((line) => `- ${line}`), ''].join('\n'));
  }

  private print(name: string, cells: readonly string[]): void {
    const padded = cells.map((cell, at) => cell.padStart(this.headings[at].length));
    console.log(`| ${[name.padEnd(NAME_WIDTH), ...padded].join(' | ')} |`);
  }
}
