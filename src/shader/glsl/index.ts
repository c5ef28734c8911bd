/**
 * The front end for GLSL ES 1.00 and 3.00. A source is preprocessed, parsed and checked into a
 * `Unit`; linking two units matches them, lays out their variables and lowers each to the IR.
 *
 * Test suites build the same few programs in context after context, so recent results are kept:
 * equal sources then share one `Program`, and with it the renderer's generated code.
 */
import { RecentCache } from './cache.ts';
import { check } from './check/checker.ts';
import { Diagnostics } from './diagnostics.ts';
import { linkUnits } from './link/linker.ts';
import { parse } from './parse/parser.ts';
import { preprocess } from './preprocess/preprocessor.ts';
import type { CheckedShader } from './tree.ts';
import type { CaptureRequest, Compilation, CompileOptions, Linkage } from './types.ts';

export type * from './types.ts';

export interface Unit {
  /** Tells it from every other unit. */
  readonly serial: number;
  readonly shader: CheckedShader;
}

/** Weighed in characters of source, and in tokens for what macros add. */
const compilations = new RecentCache<Compilation<Unit>>(64, 2_000_000);
/** Weighed in components lowered. */
const linkages = new RecentCache<Linkage>(32, 400_000);
const CHARACTERS_PER_TOKEN = 8;
let units = 0;

export function compile(source: string, options: CompileOptions): Compilation<Unit> {
  const { stage, newestVersion, extensions, limits } = options;
  const key = `${stage} ${newestVersion} ${[...extensions].sort()} ${JSON.stringify(limits)}\n${source}`;
  return compilations.get(key, () => {
    const diagnostics = new Diagnostics();
    let shader: CheckedShader | null = null;
    let weight = source.length;
    try {
      const preprocessed = preprocess(source, options, diagnostics);
      weight += preprocessed.tokens.length * CHARACTERS_PER_TOKEN;
      shader = check(parse(preprocessed), preprocessed, options, diagnostics);
    } catch (error) {
      diagnostics.record(error);
    }
    const unit = shader && { serial: ++units, shader };
    return { value: { unit, diagnostics: diagnostics.list, log: diagnostics.log() }, weight };
  });
}

const NO_CAPTURE: CaptureRequest = { names: [], separate: false };

export function link(vertex: Unit, fragment: Unit, capture = NO_CAPTURE): Linkage {
  const captured =
    capture.names.length > 0 ? JSON.stringify([capture.separate, capture.names]) : '';
  return linkages.get(`${vertex.serial} ${fragment.serial} ${captured}`, () => {
    const { linkage, work } = linkUnits(vertex.shader, fragment.shader, capture);
    return { value: linkage, weight: work + captured.length };
  });
}
