import { COMPILER_LIMITS } from './limits.ts';
import type { Diagnostic } from './types.ts';

/** A piece of the source that a message is about. */
export interface Subject {
  readonly text: string;
  readonly line: number;
  readonly column: number;
}

/** A broken rule. It ends the statement being checked, or the whole of an earlier phase. */
export class CompileError extends Error {
  constructor(
    readonly subject: Subject,
    message: string,
  ) {
    super(message);
  }
}

/** A passed limit, after which nothing more is checked. */
export class LimitError extends CompileError {
  constructor(subject: Subject, what: string, limit: number) {
    super(subject, `${what} is past the limit of ${limit}`);
  }
}

export function fail(subject: Subject, message: string): never {
  throw new CompileError(subject, message);
}

const LONGEST_QUOTE = 256;

/** Logs are ASCII. */
function quote(text: string): string {
  const short = text.slice(0, LONGEST_QUOTE);
  return `'${short.replace(/[^ -~]/g, '?')}'`;
}

export class Diagnostics {
  readonly list: Diagnostic[] = [];
  failed = false;

  warn(subject: Subject, message: string): void {
    if (this.list.length < COMPILER_LIMITS.diagnostics) this.add('warning', subject, message);
  }

  /** Records a `CompileError`, and throws anything else on. */
  record(error: unknown): void {
    if (!(error instanceof CompileError)) throw error;
    this.failed = true;
    this.add('error', error.subject, error.message);
  }

  /** Runs `check`, and gives undefined if it broke a rule, so that later errors are found too. */
  attempt<T>(check: () => T): T | undefined {
    try {
      return check();
    } catch (error) {
      if (error instanceof LimitError || this.list.length >= COMPILER_LIMITS.diagnostics)
        throw error;
      this.record(error);
      return undefined;
    }
  }

  log(): string {
    return this.list
      .map(({ severity, line, message }) => `${severity.toUpperCase()}: 0:${line}: ${message}\n`)
      .join('');
  }

  private add(severity: Diagnostic['severity'], subject: Subject, message: string): void {
    const { text, line, column } = subject;
    this.list.push({ severity, line, column, message: `${quote(text)} : ${message}` });
  }
}
