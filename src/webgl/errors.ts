import { OutOfMemoryError } from '../renderer/index.ts';
import * as GL from './constants.ts';
import { enumName } from './enum-names.ts';
import type { Report } from './host.ts';

/**
 * The error flags, and the messages that explain them. The listener may throw, so a call records
 * its error before it changes anything, and returns at once: each method gives `undefined` for that.
 */
export class Errors {
  /** The method that is running, for messages. */
  call = 'getContext';
  /** Whether anyone hears warnings. Ask before doing work to find one. */
  listening: boolean;
  private muted = false;
  /** Each flag at most once, oldest first, with the message of the call that set it. */
  readonly pending: { readonly flag: number; readonly message: string }[] = [];

  constructor(
    private readonly report: ((report: Report) => void) | undefined,
    private readonly version: 1 | 2,
  ) {
    this.listening = report !== undefined;
  }

  take(): number {
    return this.pending.shift()?.flag ?? GL.NO_ERROR;
  }

  /** A lost context ignores calls without complaint. */
  mute(): void {
    this.muted = true;
    this.listening = false;
  }

  /** Sets a flag, even on a lost context, and tells no one. */
  raise(flag: number, message: string): void {
    if (!this.pending.some((error) => error.flag === flag)) this.pending.push({ flag, message });
  }

  /** Records an error even on a lost context. */
  insist(flag: number, problem: string): undefined {
    this.raise(flag, `${this.call}: ${problem}`);
    this.tell('error', flag, problem);
  }

  record(flag: number, problem: string): undefined {
    if (!this.muted) this.insist(flag, problem);
  }

  /** `role` is what the value was given as, such as "texture target". */
  invalidEnum(role: string, value: number, remedy = ''): undefined {
    const name = enumName(value, this.version);
    this.record(GL.INVALID_ENUM, `${name} is not a valid ${role}${remedy}`);
  }

  invalidValue(problem: string): undefined {
    this.record(GL.INVALID_VALUE, problem);
  }

  invalidOperation(problem: string): undefined {
    this.record(GL.INVALID_OPERATION, problem);
  }

  /** An INVALID_OPERATION, for a check that says whether it passed. */
  refuse(problem: string): false {
    this.invalidOperation(problem);
    return false;
  }

  /** Whether an index is below the limit that `getParameter` gives under that name. */
  checkIndex(index: number, limitName: string, limit: number): boolean {
    if (index >= 0 && index < limit) return true;
    this.invalidValue(`the index ${index} is not below ${limitName} (${limit})`);
    return false;
  }

  negativeSize(width: number, height: number): undefined {
    this.invalidValue(`the size ${width}x${height} is negative`);
  }

  /** For a `catch` around the renderer. Anything but a failed allocation is thrown again. */
  outOfMemory(thrown: unknown): undefined {
    if (!(thrown instanceof OutOfMemoryError)) throw thrown;
    this.record(GL.OUT_OF_MEMORY, thrown.message);
  }

  warn(problem: string): void {
    this.tell('warning', null, problem);
  }

  private tell(severity: Report['severity'], flag: number | null, problem: string): void {
    const { call, report } = this;
    report?.({
      severity,
      error: flag === null ? null : enumName(flag),
      call,
      message: `${call}: ${problem}`,
    });
  }
}
