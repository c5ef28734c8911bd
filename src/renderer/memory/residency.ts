/**
 * Keeps the heap as a cache of resources, much as a driver keeps video memory.
 *
 * The garbage collector cannot see into the heap, and runs no finalizer during a synchronous loop.
 * So what has not been used lately moves out to an ordinary array that only its resource refers to:
 * if the user has dropped that resource, the collector takes the array with it.
 */
import { copyBytes, fillWords } from './copy.ts';
import { type Heap, OutOfMemoryError } from './heap.ts';

/** It grows by whatever has to be brought back, since that proves to be in use. */
const INITIAL_BUDGET = 96 << 20;
/** Counts for the JavaScript objects that a resident resource keeps alive. */
const OVERHEAD_BYTES = 1024;
/** Up to this size, copying a resource is cheaper than running the draws that wait to read it. */
const LARGEST_RENAMED = 64 << 10;
/** And up to this size, than running their geometry alone. */
const LARGEST_RENAMED_GEOMETRY = 4 << 10;

export class Storage {
  /** Zero while it is outside the heap. */
  address = 0;
  /** Its bytes while it is outside the heap; null if they were never written. */
  outside: Uint8Array | null = null;
  /**
   * A clear that is put off: every word counts as this one, whatever the bytes say. It is never set
   * while the batch that is being recorded uses the storage.
   */
  clearedTo: number | null = null;
  lastUse = 0;
  /** The last batches that needed it in place, as vertices or indices, in a shader, and to write. */
  pinnedIn = -1;
  fetchedIn = -1;
  readIn = -1;
  writtenIn = -1;
  /** The last batch that noted its address in the description of a texture. */
  describedIn = -1;

  constructor(
    readonly owner: object,
    readonly byteLength: number,
    /** The words that repeat through new storage, or null for zeros. */
    readonly blank: readonly number[] | null,
    /** What it takes in the heap: its bytes, and padding that generated code may load but not use. */
    readonly heapBytes: number,
  ) {}
}

export interface PendingWork {
  /** The number of the batch that is being recorded. */
  readonly serial: number;
  flush(): void;
  /** Does at least all that reads vertices and indices. */
  finishGeometry(): void;
  /** Tells it that an address it has noted may no longer be that of the current contents. */
  forgetAddress(storage: Storage): void;
}

export class Residency {
  private readonly residents = new Set<Storage>();
  private retired: { address: number; bytes: number }[] = [];
  private used = 0;
  private budget = INITIAL_BUDGET;
  private clock = 0;
  /** Set when only running the queue can bring the heap back within its budget. */
  crowded = false;

  constructor(
    private readonly heap: Heap,
    private readonly pending: PendingWork,
  ) {}

  /** Gives its address, which holds until the batch has run. */
  pin(storage: Storage): number {
    if (storage.address === 0) this.bringIn(storage);
    if (storage.clearedTo !== null) this.read(storage);
    storage.pinnedIn = this.pending.serial;
    storage.lastUse = ++this.clock;
    return storage.address;
  }

  /** Gives the word of a clear that was put off, for the caller to queue next. */
  takeOverClear(storage: Storage): number {
    if (storage.address === 0) this.bringIn(storage);
    const word = storage.clearedTo ?? 0;
    storage.clearedTo = null;
    return word;
  }

  read(storage: Storage): Uint8Array {
    if (storage.writtenIn === this.pending.serial) this.pending.flush();
    storage.lastUse = ++this.clock;
    if (storage.address === 0 && !storage.outside) this.materialize(storage);
    const { outside, address, byteLength, clearedTo } = storage;
    const bytes = outside ?? this.heap.bytes.subarray(address, address + byteLength);
    if (clearedTo !== null) fillWords(bytes, [clearedTo]);
    storage.clearedTo = null;
    return bytes;
  }

  modify(storage: Storage): Uint8Array {
    if (storage.pinnedIn === this.pending.serial) this.detachFromPending(storage);
    return this.read(storage);
  }

  /** `read(source)` and `modify(destination)`, both valid. */
  access(source: Storage, destination: Storage): [Uint8Array, Uint8Array] {
    // Placing either may move the other out, but once both have a place, looking moves nothing.
    this.read(source);
    this.modify(destination);
    return [this.read(source), this.read(destination)];
  }

  release(storage: Storage): void {
    storage.outside = null;
    if (storage.address === 0) return;
    if (storage.pinnedIn === this.pending.serial) this.retire(storage);
    else this.free(storage.address, storage.heapBytes);
    this.residents.delete(storage);
    storage.address = 0;
  }

  releaseAll(owner: object): void {
    for (const storage of this.residents) if (storage.owner === owner) this.release(storage);
  }

  evictDownTo(bytes: number): void {
    const idle = [...this.residents].filter(({ pinnedIn }) => pinnedIn !== this.pending.serial);
    for (const storage of idle.sort((a, b) => a.lastUse - b.lastUse)) {
      if (this.used <= bytes) return;
      const { address, byteLength } = storage;
      const copy = outsideArray(byteLength);
      copyBytes(copy, this.heap.bytes.subarray(address, address + byteLength));
      this.release(storage);
      storage.outside = copy;
    }
  }

  /** Frees what only the batch that has just run was still using. */
  batchEnded(): void {
    for (const { address, bytes } of this.retired) this.free(address, bytes);
    this.retired = [];
    this.crowded = false;
  }

  /** A heap that is full must not stop the caller from reading or writing the bytes. */
  private materialize(storage: Storage): void {
    try {
      this.bringIn(storage);
    } catch (error) {
      if (!(error instanceof OutOfMemoryError)) throw error;
      storage.outside = outsideArray(storage.byteLength);
      if (storage.blank) fillWords(storage.outside, storage.blank);
    }
  }

  private bringIn(storage: Storage): void {
    const { byteLength, heapBytes, outside, blank } = storage;
    if (outside) this.budget += heapBytes + OVERHEAD_BYTES;
    const address = this.allocate(heapBytes, outside || blank ? 0 : byteLength);
    const bytes = this.heap.bytes.subarray(address, address + byteLength);
    if (outside) copyBytes(bytes, outside);
    else if (blank) fillWords(bytes, blank);
    storage.outside = null;
    storage.address = address;
    this.residents.add(storage);
  }

  /** Takes the cheapest way to keep a change from the draws that are waiting. */
  private detachFromPending(storage: Storage): void {
    const { pending } = this;
    const { serial } = pending;
    const { fetchedIn, readIn, writtenIn, byteLength } = storage;
    const onlyGeometry = fetchedIn === serial && readIn !== serial;
    const onlyInput = onlyGeometry || (readIn === serial && writtenIn !== serial);
    if (onlyGeometry && byteLength > LARGEST_RENAMED_GEOMETRY) pending.finishGeometry();
    else if (onlyInput && byteLength <= LARGEST_RENAMED) this.rename(storage);
    else pending.flush();
  }

  /** Leaves the old bytes to the draws that are waiting, and goes on with a copy. */
  private rename(storage: Storage): void {
    const { address, byteLength } = storage;
    const copy = this.allocate(storage.heapBytes, 0);
    this.heap.bytes.copyWithin(copy, address, address + byteLength);
    this.retire(storage);
    storage.address = copy;
  }

  private retire(storage: Storage): void {
    this.retired.push({ address: storage.address, bytes: storage.heapBytes });
    storage.pinnedIn = -1;
    storage.fetchedIn = -1;
    storage.readIn = -1;
    storage.writtenIn = -1;
    this.pending.forgetAddress(storage);
  }

  private allocate(bytes: number, zeroed: number): number {
    if (this.used + bytes > this.budget && !this.crowded) {
      // Going well under the budget makes the sorting rare.
      this.evictDownTo(this.budget * 0.75 - bytes);
      this.crowded = this.used + bytes > this.budget;
    }
    let address: number;
    try {
      address = this.heap.allocate(bytes, zeroed);
    } catch {
      this.evictDownTo(0);
      address = this.heap.allocate(bytes, zeroed);
    }
    this.used += bytes + OVERHEAD_BYTES;
    return address;
  }

  private free(address: number, bytes: number): void {
    this.heap.free(address, bytes);
    this.used -= bytes + OVERHEAD_BYTES;
  }
}

function outsideArray(bytes: number): Uint8Array {
  try {
    return new Uint8Array(bytes);
  } catch (cause) {
    throw new OutOfMemoryError(`the system refused ${bytes} more bytes of memory`, { cause });
  }
}
