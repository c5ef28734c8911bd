/** What a matcher gives to Vitest and to Jest. The message explains the result, either way. */
export interface Outcome {
  pass: boolean;
  message(): string;
}

/** Throws unless every option that is given is a known one, and every number is in its range. */
export function checkOptions(
  matcher: string,
  options: object,
  allowed: Readonly<Record<string, number | readonly string[]>>,
): void {
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(allowed, name)) {
      const names = Object.keys(allowed).join(', ');
      throw new TypeError(`${matcher}: "${name}" is not an option; there are ${names}`);
    }
    const range = allowed[name];
    const isNumber = typeof range === 'number';
    const fits = isNumber ? value >= 0 && value <= range : range.includes(value);
    if (fits || value === undefined) continue;
    const wanted = isNumber ? `a number from 0 to ${range}` : range.join(' or ');
    throw new RangeError(`${matcher}: ${name} must be ${wanted}, not ${value}`);
  }
}
