/** Keeps the values used last, up to a number of them and up to a total weight. */
export class RecentCache<Value> {
  /** Least recently used first. */
  private readonly entries = new Map<string, { value: Value; weight: number }>();
  private weight = 0;

  constructor(
    private readonly maxEntries: number,
    private readonly maxWeight: number,
  ) {}

  find(key: string): Value | undefined {
    const entry = this.entries.get(key);
    return entry && this.keep(key, entry.value, entry.weight);
  }

  keep(key: string, value: Value, weight: number): Value {
    if (weight > this.maxWeight) return value;
    this.forget(key);
    this.entries.set(key, { value, weight });
    this.weight += weight;
    for (const oldest of this.entries.keys()) {
      if (this.entries.size <= this.maxEntries && this.weight <= this.maxWeight) break;
      this.forget(oldest);
    }
    return value;
  }

  private forget(key: string): void {
    this.weight -= this.entries.get(key)?.weight ?? 0;
    this.entries.delete(key);
  }
}
