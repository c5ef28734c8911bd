/** Keeps what was made from the most recently used descriptions, which are compared as JSON. */
export class DescriptionCache<Description, Made> {
  private readonly entries = new Map<string, Made>();

  constructor(
    private readonly capacity: number,
    private readonly make: (description: Description) => Made,
  ) {}

  get(description: Description): Made {
    const key = JSON.stringify(description);
    const made = this.entries.get(key) ?? this.make(description);
    // A map keeps its keys in order of insertion, so the first is the least recently used.
    this.entries.delete(key);
    this.entries.set(key, made);
    if (this.entries.size > this.capacity) {
      const [oldest] = this.entries.keys();
      this.entries.delete(oldest);
    }
    return made;
  }
}

const INTERNED_STATES = 256;

/** Gives one object for equal descriptions, since the renderer knows its states by identity. */
export function interner<State>(): (state: State) => State {
  const cache = new DescriptionCache<State, State>(INTERNED_STATES, (state) => state);
  return (state) => cache.get(state);
}
