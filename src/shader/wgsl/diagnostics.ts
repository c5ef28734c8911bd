/** A stretch of the source, in UTF-16 code units. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export type Severity = 'error' | 'warning' | 'info';

export interface Diagnostic {
  readonly severity: Severity;
  readonly message: string;
  readonly span: Span;
}

/** What a shader may not pass. Each is above what the WGSL specification promises. */
export const WGSL_LIMITS = {
  /** UTF-16 code units. */
  sourceLength: 4_000_000,
  /** Brackets, blocks and prefix operators inside each other. */
  nesting: 160,
  /** Operators from the root of an expression to a leaf. */
  expressionDepth: 512,
  /** Arrays and structures inside each other. */
  typeDepth: 64,
  /** Expressions and statements inside each other, with calls inlined. */
  inlinedDepth: 700,
  /** Scalars computed, in constant expressions or with calls inlined. */
  work: 4_000_000,
} as const;

export class WgslError extends Error {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }
}

export function fail(span: Span, message: string): never {
  throw new WgslError(message, { start: span.start, end: span.end });
}

/** For valid WGSL that needs a part of WebGPU which is not implemented. */
export function unsupported(span: Span, what: string): never {
  return fail(span, `cpugl does not implement ${what}`);
}

/** For a name that only an `enable` directive would allow, of an extension that no device has. */
export function notEnabled(name: Span & { readonly text: string }, extension: string): never {
  return fail(
    name,
    `'${name.text}' needs the extension '${extension}', which cpugl does not offer`,
  );
}

const LINE_BREAK = /\r\n|[\n\v\f\r\u0085\u2028\u2029]/;

/** Both count from 1. */
export function locate(source: string, offset: number): { line: number; column: number } {
  const lines = source.slice(0, offset).split(LINE_BREAK);
  return { line: lines.length, column: lines[lines.length - 1].length + 1 };
}

/** Counts the work of compiling, so that a small source cannot ask for an endless amount. */
export class Budget {
  private spent = 0;

  spend(span: Span, scalars: number): void {
    this.spent += scalars + 1;
    if (this.spent > WGSL_LIMITS.work) {
      fail(span, `the shader computes more than the limit of ${WGSL_LIMITS.work} values`);
    }
  }
}
