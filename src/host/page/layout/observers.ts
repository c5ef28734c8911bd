/** `ResizeObserver` and `IntersectionObserver`, which look again whenever the document changes. */
import { tagged } from '../idl.ts';
import type { Page } from '../page.ts';
import { frameOf, isShown, paddingOf } from './boxes.ts';
import type { Axis } from './lengths.ts';

/** An entry, and a text that differs whenever its observer should hear of it again. */
interface Reading {
  readonly entry: object;
  readonly state: string;
}

type Callback = (entries: object[], observer: object) => void;

const CHANGES = { subtree: true, childList: true, attributes: true };

/** The elements that one observer watches. */
class Watch {
  readonly #page: Page;
  readonly #read: (element: Element) => Reading;
  readonly #tell: (entries: object[]) => void;
  /** With the state that each was last reported in. */
  readonly #targets = new Map<Element, string | null>();
  #changes: MutationObserver | undefined;
  #isDue = false;

  constructor(
    page: Page,
    observer: object,
    callback: Callback,
    read: (target: Element) => Reading,
  ) {
    if (typeof callback !== 'function') throw new TypeError('An observer takes a function');
    this.#page = page;
    this.#read = read;
    this.#tell = (entries) => callback.call(observer, entries, observer);
  }

  add(target: Element): void {
    if (Object(target).nodeType !== 1) throw new TypeError('observe takes an element');
    this.#targets.set(target, null);
    const { scope } = this.#page;
    this.#changes ??= new scope.MutationObserver(this.#lookSoon);
    for (const root of [target.ownerDocument, target.getRootNode()]) {
      this.#changes.observe(root, CHANGES);
    }
    scope.addEventListener('resize', this.#lookSoon);
    this.#lookSoon();
  }

  delete(target: Element): void {
    if (this.#targets.delete(target) && this.#targets.size === 0) this.clear();
  }

  clear(): void {
    this.#targets.clear();
    this.#changes?.disconnect();
    this.#page.scope.removeEventListener?.('resize', this.#lookSoon);
  }

  takeEntries(): object[] {
    return [...this.#targets].flatMap(([target, last]) => {
      const { entry, state } = this.#read(target);
      this.#targets.set(target, state);
      return state === last ? [] : [entry];
    });
  }

  readonly #lookSoon = (): void => {
    if (this.#isDue) return;
    this.#isDue = true;
    this.#page.later(() => {
      this.#isDue = false;
      const entries = this.takeEntries();
      if (entries.length > 0) this.#tell(entries);
    });
  };
}

function readSize({ scope }: Page, target: Element, box: string | undefined): Reading {
  const outer = target.getBoundingClientRect();
  const inner = (axis: Axis) => Math.max(outer[axis] - frameOf(target, axis), 0);
  const [width, height] = [inner('width'), inner('height')];
  const sizes = (inlineSize: number, blockSize: number) => [{ inlineSize, blockSize }];
  const scale = (length: number) => Math.round(length * scope.devicePixelRatio);
  const [x, y] = [paddingOf(target, 'left'), paddingOf(target, 'top')];
  return {
    entry: {
      target,
      contentRect: new scope.DOMRect(x, y, width, height),
      contentBoxSize: sizes(width, height),
      borderBoxSize: sizes(outer.width, outer.height),
      devicePixelContentBoxSize: sizes(scale(width), scale(height)),
    },
    state: `${box === 'border-box' ? [outer.width, outer.height] : [width, height]}`,
  };
}

function readIntersection(
  { scope }: Page,
  target: Element,
  { root, thresholds }: Pick<IntersectionObserver, 'root' | 'thresholds'>,
): Reading {
  const own = target.getBoundingClientRect();
  const viewport = new scope.DOMRect(0, 0, scope.innerWidth, scope.innerHeight);
  const rootBounds =
    root && 'getBoundingClientRect' in root ? root.getBoundingClientRect() : viewport;
  const [x, y] = [Math.max(own.left, rootBounds.left), Math.max(own.top, rootBounds.top)];
  const width = Math.min(own.right, rootBounds.right) - x;
  const height = Math.min(own.bottom, rootBounds.bottom) - y;
  const isIntersecting = isShown(target) && width >= 0 && height >= 0;
  const area = own.width * own.height;
  const intersectionRatio = isIntersecting && area > 0 ? (width * height) / area : +isIntersecting;
  const intersectionRect = new scope.DOMRect(...(isIntersecting ? [x, y, width, height] : []));
  return {
    entry: {
      ...{ target, time: performance.now(), boundingClientRect: own, rootBounds },
      ...{ isIntersecting, intersectionRatio, intersectionRect },
    },
    state: `${isIntersecting} ${thresholds.findIndex((each) => each > intersectionRatio)}`,
  };
}

function resizeObserverOf(page: Page) {
  return class {
    readonly #watch: Watch;
    readonly #boxes = new WeakMap<Element, string | undefined>();

    constructor(callback: Callback) {
      const read = (target: Element) => readSize(page, target, this.#boxes.get(target));
      this.#watch = new Watch(page, this, callback, read);
    }

    observe(target: Element, options?: ResizeObserverOptions): void {
      this.#watch.add(target);
      this.#boxes.set(target, options?.box);
    }

    unobserve(target: Element): void {
      this.#watch.delete(target);
    }

    disconnect(): void {
      this.#watch.clear();
    }
  };
}

function intersectionObserverOf(page: Page) {
  return class {
    readonly root: Element | Document | null;
    readonly rootMargin = '0px 0px 0px 0px';
    readonly thresholds: readonly number[];
    readonly #watch: Watch;

    constructor(callback: Callback, options?: IntersectionObserverInit) {
      this.root = options?.root ?? null;
      this.thresholds = [options?.threshold ?? 0].flat().sort((a, b) => a - b);
      this.#watch = new Watch(page, this, callback, (each) => readIntersection(page, each, this));
    }

    observe(target: Element): void {
      this.#watch.add(target);
    }

    unobserve(target: Element): void {
      this.#watch.delete(target);
    }

    disconnect(): void {
      this.#watch.clear();
    }

    takeRecords(): object[] {
      return this.#watch.takeEntries();
    }
  };
}

/** happy-dom's observers have methods that are empty but for comments. */
function doesNothing(method: unknown): boolean {
  return /^[^{]*\{\s*\}$/.test(`${method}`.replace(/\/\/.*|\/\*[\s\S]*?\*\//g, ''));
}

export function installObservers(page: Page): void {
  const classes = {
    ResizeObserver: resizeObserverOf,
    IntersectionObserver: intersectionObserverOf,
  };
  for (const [name, classOf] of Object.entries(classes)) {
    const own = Reflect.get(page.scope, name);
    if (own && !doesNothing(own.prototype?.observe)) continue;
    page.defineLazily(name, () => tagged(name, classOf(page)));
  }
}
