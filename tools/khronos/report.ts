/** What a run prints. */
import { type PageResult, passes } from './results.ts';
import { groupOf, type Version } from './suite.ts';

const FEW_MESSAGES = 3;
const LINE_LENGTH = 200;

export function describePage(page: string, result: PageResult, verbose: boolean): string {
  const { passed, failed, seconds, messages } = result;
  const verdict = passes(result) ? 'ok  ' : 'FAIL';
  const shown = verbose
    ? messages
    : messages.slice(0, FEW_MESSAGES).map((text) => text.split('\n')[0].slice(0, LINE_LENGTH));
  const heading = `${verdict} ${page} ${passed}/${passed + failed} ${seconds.toFixed(1)}s`;
  return [heading, ...shown].join('\n       ');
}

export function tableOfGroups(results: ReadonlyMap<string, PageResult>, version: Version): string {
  const groups = new Set([...results.keys()].map((page) => groupOf(page, version)));
  const rows = [...groups, 'all'].map((group) => {
    const members = [...results]
      .filter(([page]) => group === 'all' || groupOf(page, version) === group)
      .map(([, result]) => result);
    const total = (key: 'passed' | 'seconds') => members.reduce((sum, it) => sum + it[key], 0);
    const counts = [
      members.length,
      members.filter(passes).length,
      total('passed'),
      total('seconds'),
    ];
    const cells = counts.map((count) => Math.round(count).toLocaleString('en'));
    return `| ${[group, ...cells].join(' | ')} |`;
  });
  const heading = '| Group | Pages | Passed | Checks passed | Seconds |';
  return [heading, '| --- | ---: | ---: | ---: | ---: |', ...rows].join('\n');
}

/** `expectedFailures` has a cause for each page. */
export function surprises(
  results: ReadonlyMap<string, PageResult>,
  expectedFailures: Readonly<Record<string, string>>,
): string[] {
  return [...results]
    .filter(([page, result]) => passes(result) === page in expectedFailures)
    .map(([page, result]) => `Unexpected ${passes(result) ? 'pass' : 'failure'}: ${page}`);
}
