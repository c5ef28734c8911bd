/** The results of a run, kept in a file as they come so that a later run can carry on. */
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import type { Version } from './suite.ts';

export interface PageResult {
  passed: number;
  failed: number;
  seconds: number;
  /** Of the first failures. */
  messages: string[];
}

/** One line of the file, as JSON. A page's last line counts. */
interface Entry extends PageResult {
  version: Version;
  page: string;
}

export const passes = ({ passed, failed }: PageResult) => passed > 0 && failed === 0;

/** A run that was killed may have left half a line. */
function parseLine(line: string): Entry[] {
  try {
    return [JSON.parse(line)];
  } catch {
    return [];
  }
}

export class Results {
  readonly byPage = new Map<string, PageResult>();

  constructor(
    readonly version: Version,
    readonly file?: string,
  ) {
    if (!file || !existsSync(file)) return;
    const text = readFileSync(file, 'utf8');
    if (text && !text.endsWith('\n')) appendFileSync(file, '\n');
    for (const entry of text.split('\n').flatMap(parseLine)) {
      if (entry?.version === version) this.byPage.set(entry.page, entry);
    }
  }

  add(page: string, result: PageResult): void {
    this.byPage.set(page, result);
    const entry: Entry = { version: this.version, page, ...result };
    if (this.file) appendFileSync(this.file, `${JSON.stringify(entry)}\n`);
  }

  /** Those of `pages` that have no result, or those whose result is a failure. */
  toRun(pages: readonly string[], onlyFailed: boolean): string[] {
    return pages.filter((page) => {
      const result = this.byPage.get(page);
      return onlyFailed ? result && !passes(result) : !result;
    });
  }
}
