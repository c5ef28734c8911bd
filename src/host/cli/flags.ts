/** The small languages of the command's flags. */

const BOOLEANS = new Map([
  ['true', 1],
  ['false', 0],
]);

export function parseNumbers(flag: string, text: string): number[] {
  return text.split(',').map((item) => {
    const word = item.trim();
    const value = BOOLEANS.get(word) ?? (word === '' ? Number.NaN : Number(word));
    if (Number.isFinite(value)) return value;
    throw new Error(`${flag}: "${word}" is not a number`);
  });
}

export function parseSize(text: string): [width: number, height: number] {
  const match = /^([1-9]\d*)[x×]([1-9]\d*)$/i.exec(text);
  if (!match) throw new Error(`--size takes WIDTHxHEIGHT, such as 800x600, not "${text}"`);
  return [Number(match[1]), Number(match[2])];
}

export function parseBox(text: string): [x: number, y: number, width: number, height: number] {
  const numbers = parseNumbers('--scissor', text);
  const [x, y, width, height] = numbers;
  if (numbers.length !== 4 || !numbers.every((n) => n === (n | 0)) || width < 0 || height < 0) {
    throw new Error(
      `--scissor takes X,Y,W,H in whole pixels, with no negative size, not "${text}"`,
    );
  }
  return [x, y, width, height];
}

/** `NAME=VALUE` flags by name. The last one of a name counts. */
export function parseAssignments(flag: string, texts: readonly string[] = []): Map<string, string> {
  return new Map(
    texts.map((text) => {
      const match = /^([^=]+)=(.+)$/.exec(text);
      if (!match) throw new Error(`${flag} takes NAME=VALUE, not "${text}"`);
      return [match[1].trim(), match[2]];
    }),
  );
}
