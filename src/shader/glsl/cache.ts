/** Keeps the values used last, up to a number of them and up to a total weight. */
export class RecentCache<Value> {
  /** Least recently used first. */
  private readonly entries = new Map<string, { value: Value; weight: number }>();
  private weight = 0;

  constructor(
    private readonly maxEntries: number,
    private readonly maxWeight: number,
  ) {}

  get(key: string, make: () => { value: Value; weight: number }): Value {
    let entry = this.entries.get(key);
    if (entry) {
      this.entries.delete(key);
    } else {
      entry = make();
      if (entry.weight > this.maxWeight) return entry.value;
      this.weight += entry.weight;
    }
    this.entries.set(key, entry);
    for (const [oldest, { weight }] of this.entries) {
      if (this.entries.size <= this.maxEntries && this.weight <= this.maxWeight) break;
      this.entries.delete(oldest);
      this.weight -= weight;
    }
    return entry.value;
  }
}
