/** Test suites make contexts by the thousand, and `Array.from` takes ten times as long as this. */
export function listOf<T>(length: number, make: (index: number) => T): T[] {
  const list: T[] = [];
  for (let index = 0; index < length; index++) list.push(make(index));
  return list;
}
