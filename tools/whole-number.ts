/** Reads the value of a command-line option. */
export function wholeNumber(
  name: string,
  text: string | undefined,
  min: number,
  max = Infinity,
): number {
  const value = Number(text);
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  const range = max === Infinity ? `at least ${min}` : `from ${min} to ${max}`;
  throw new Error(`${name} must be a whole number ${range}, not ${text ?? 'nothing'}`);
}
