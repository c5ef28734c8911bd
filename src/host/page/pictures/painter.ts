/** Finds what draws in 2D: the DOM's own canvas if that is real, or else the optional peer. */
import type { Page } from '../page.ts';
import { CANVAS_PEER, canvasPeer } from './peer-canvas.ts';

/** A canvas of the painter's own, which its contexts can draw from. */
export interface Sheet {
  readonly canvas: HTMLCanvasElement;
  readonly context: CanvasRenderingContext2D;
}

export interface Painter {
  sheet(width: number, height: number, settings?: unknown): Sheet;
  /** One of the 2D API's classes, such as `Path2D`. */
  classNamed(name: string): unknown;
}

type GetContext = HTMLCanvasElement['getContext'];

export const NO_PAINTER = `getContext('2d') needs the package ${CANVAS_PEER}: install it to draw in 2D`;

function sheetOf(canvas: HTMLCanvasElement, getContext: GetContext, settings: unknown): Sheet {
  const args = Object(settings) === settings ? ['2d', settings] : ['2d'];
  return { canvas, context: Reflect.apply(getContext, canvas, args) };
}

/** jsdom reports an error for a context that it lacks, unless nobody listens. */
export function quietly<Result>(window: object, action: () => Result): Result {
  const reporter = Reflect.get(window, '_virtualConsole');
  if (!reporter) return action();
  reporter.emit = () => false;
  try {
    return action();
  } finally {
    delete reporter.emit;
  }
}

/**
 * A mock has every method, but draws nothing. The newest jsdom ties a context to its element for
 * good; it draws with the peer, which then serves directly.
 */
function isUsable(painter: Painter): boolean {
  try {
    const { context } = painter.sheet(1, 1);
    if (!Reflect.defineProperty(context, 'canvas', { value: null, writable: true })) return false;
    context.fillStyle = '#f00';
    context.fillRect(0, 0, 1, 1);
    return `${context.getImageData(0, 0, 1, 1).data}` === '255,0,0,255';
  } catch {
    return false;
  }
}

function ownPainter(page: Page, getContext: GetContext): Painter | undefined {
  const { document } = page.scope;
  const painter: Painter = {
    sheet(width, height, settings) {
      const canvas = Object.assign(document.createElement('canvas'), { width, height });
      return sheetOf(canvas, getContext, settings);
    },
    classNamed: () => undefined,
  };
  return quietly(page.window, () => isUsable(painter)) ? painter : undefined;
}

function peerPainter(page: Page): Painter | undefined {
  const peer = canvasPeer(page);
  if (!peer) return undefined;
  return {
    sheet(width, height, settings) {
      const canvas = peer.createCanvas(width, height);
      return sheetOf(canvas, canvas.getContext, settings);
    },
    classNamed: (name) => Reflect.get(peer, name),
  };
}

/** To be called before `getContext` is patched. What it gives looks only when it is first asked. */
export function painterFinder(page: Page): () => Painter | undefined {
  const getContext = page.scope.HTMLCanvasElement?.prototype.getContext;
  let found: { painter: Painter | undefined } | undefined;
  return () => {
    found ??= { painter: (getContext && ownPainter(page, getContext)) ?? peerPainter(page) };
    return found.painter;
  };
}

export function install2dClasses(page: Page, findPainter: () => Painter | undefined): void {
  const samples: Record<string, (context: CanvasRenderingContext2D) => object> = {
    CanvasRenderingContext2D: (context) => context,
    OffscreenCanvasRenderingContext2D: (context) => context,
    CanvasGradient: (context) => context.createLinearGradient(0, 0, 1, 1),
    TextMetrics: (context) => context.measureText(''),
  };
  for (const [name, sampleOf] of Object.entries(samples)) {
    page.provide(name, () => {
      const context = findPainter()?.sheet(1, 1).context;
      return context && sampleOf(context).constructor;
    });
  }
  page.provide('CanvasPattern', () => {
    const sheet = findPainter()?.sheet(1, 1);
    return sheet?.context.createPattern(sheet.canvas, 'repeat')?.constructor;
  });
  for (const name of ['Path2D', 'DOMMatrix', 'DOMPoint']) {
    page.provide(name, () => findPainter()?.classNamed(name));
  }
}
