/** Has `<img>` load its source. */
import { PICTURE, type Picture } from '../../../renderer/pixels/picture.ts';
import { reasonOf } from '../../files.ts';
import { STORED_PIXELS } from '../../images/sources.ts';
import type { Stored } from '../../node-canvases.ts';
import { isSuccess, type Network, nameOf } from '../network/resource.ts';
import type { Page } from '../page.ts';
import { decodeAnyFile } from './peer-canvas.ts';

/** The loading of one value of `src`. */
interface Load {
  readonly source: string;
  /** Null while it loads; then the pixels, or why there are none. */
  outcome: Stored | string | null;
  /** Settles after the `load` or `error` event, or when it would have come. */
  readonly ended: Promise<void>;
}

const SETTERS = [
  ...['src', 'setAttribute', 'setAttributeNS', 'setAttributeNode', 'setAttributeNodeNS'],
  ...['removeAttribute', 'removeAttributeNS', 'removeAttributeNode'],
];

class Images {
  readonly #page: Page;
  readonly #network: Network;
  readonly #loads = new WeakMap<HTMLImageElement, Load>();
  /** The image whose attribute the DOM is setting, for which it may fire events of its own. */
  #changing: HTMLImageElement | null = null;

  constructor(page: Page, network: Network) {
    this.#page = page;
    this.#network = network;
  }

  /** The load that goes with the attribute, which starts now if the parser or a clone set that. */
  loadOf(image: HTMLImageElement, again = false): Load | undefined {
    const source = image.getAttribute('src');
    const last = this.#loads.get(image);
    if (source === null) return void this.#loads.delete(image);
    if (last?.source === source && !again) return last;
    const load: Load = {
      source,
      outcome: null,
      ended: this.#read(source).then(async (outcome) => {
        await this.#page.nextTask();
        if (this.#loads.get(image) === load) this.#end(image, load, outcome);
      }),
    };
    this.#loads.set(image, load);
    this.#silenceDom(image);
    return load;
  }

  pixelsOf(image: HTMLImageElement): Stored | string {
    const load = this.loadOf(image);
    if (!load) return 'the image has no src';
    return load.outcome ?? `the image ${nameOf(load.source)} has not loaded yet`;
  }

  sizeOf(image: HTMLImageElement, side: 'width' | 'height'): number {
    const pixels = this.pixelsOf(image);
    return typeof pixels === 'string' ? 0 : pixels[side];
  }

  change(image: HTMLImageElement, setsSource: boolean, apply: () => unknown): unknown {
    const outer = this.#changing;
    this.#silenceDom(image);
    this.#changing = image;
    try {
      return apply();
    } finally {
      this.#changing = outer;
      if (outer !== image) this.loadOf(image, setsSource);
    }
  }

  #silenceDom(image: HTMLImageElement): void {
    for (const type of ['load', 'error']) image.addEventListener(type, this.#stopOwnEvent, true);
  }

  readonly #stopOwnEvent = (event: Event): void => {
    if (event.isTrusted || event.target === this.#changing) event.stopImmediatePropagation();
  };

  async #read(source: string): Promise<Stored | string> {
    if (source.trim() === '') return 'the image has an empty src';
    const failure = (reason: string) => `Cannot load the image ${nameOf(source)}: ${reason}`;
    try {
      const query = { url: this.#network.resolve(source) };
      const resource = await this.#network.load(query);
      if (isSuccess(resource)) return await decodeAnyFile(this.#page, resource.bytes);
      // The page's own network has said which file it missed.
      if (this.#network.serves(query)) return failure('it was not found');
      throw new Error(`the answer was ${resource.status} ${resource.statusText}`);
    } catch (error) {
      const message = failure(reasonOf(error).replace(/^Cannot load \S+: /, ''));
      this.#page.warn(message);
      return message;
    }
  }

  #end(image: HTMLImageElement, load: Load, outcome: Stored | string): void {
    load.outcome = outcome;
    const { Event } = this.#page.scope;
    if (typeof outcome !== 'string') image.dispatchEvent(new Event('load'));
    else image.dispatchEvent(Object.assign(new Event('error'), { message: outcome }));
  }
}

export function installImageElement(page: Page, network: Network): void {
  const { prototype } = page.scope.HTMLImageElement;
  const images = new Images(page, network);
  for (const name of SETTERS) {
    page.intercept(prototype, name, (image, args, original) => {
      const setsSource = name === 'src' || (name === 'setAttribute' && /^src$/i.test(`${args[0]}`));
      return images.change(image, setsSource, () => original.apply(image, args));
    });
  }

  const getters: Record<string, (image: HTMLImageElement, own: () => unknown) => unknown> = {
    complete: (image) => !image.getAttribute('src') || images.loadOf(image)?.outcome !== null,
    currentSrc: (image) => (images.loadOf(image)?.outcome ? image.src : ''),
    naturalWidth: (image) => images.sizeOf(image, 'width'),
    naturalHeight: (image) => images.sizeOf(image, 'height'),
    width: (image, own) => (image.hasAttribute('width') ? own() : image.naturalWidth),
    height: (image, own) => (image.hasAttribute('height') ? own() : image.naturalHeight),
  };
  for (const [name, get] of Object.entries(getters)) {
    page.intercept(prototype, name, (image, _, own) => get(image, () => own.call(image)), 'get');
  }

  page.set(prototype, 'decode', async function (this: HTMLImageElement) {
    // The source may still be set in the same task.
    await undefined;
    const load = images.loadOf(this);
    await load?.ended;
    const pixels = load === images.loadOf(this) ? images.pixelsOf(this) : 'the src has changed';
    if (typeof pixels === 'string') throw new DOMException(pixels, 'EncodingError');
  });
  page.set(prototype, STORED_PIXELS, function (this: HTMLImageElement) {
    const pixels = images.pixelsOf(this);
    // An upload reads a data URL by itself, without waiting for the load.
    return typeof pixels === 'string' && this.src.startsWith('data:') ? undefined : pixels;
  });
  page.set(prototype, PICTURE, function (this: HTMLImageElement): Picture {
    const pixels = images.pixelsOf(this);
    if (typeof pixels === 'string') throw new TypeError(`There is no picture: ${pixels}`);
    return { width: pixels.width, height: pixels.height, data: pixels.data.slice() };
  });
  loadParsedImages(page, images);
}

/** Those of the document's own HTML, and of `innerHTML`. */
function loadParsedImages(page: Page, images: Images): void {
  const { document, MutationObserver } = page.scope;
  const loadWithin = (node: Node) => {
    if (node.nodeType !== node.ELEMENT_NODE) return;
    const element = node as Element;
    if (element.localName === 'img') images.loadOf(element as HTMLImageElement);
    for (let child = element.firstElementChild; child; child = child.nextElementSibling) {
      loadWithin(child);
    }
  };
  const observer = new MutationObserver((changes) => {
    for (const { addedNodes } of changes) addedNodes.forEach(loadWithin);
  });
  observer.observe(document, { childList: true, subtree: true });
  page.onClose(() => observer.disconnect());
  if (document.documentElement) loadWithin(document.documentElement);
}
