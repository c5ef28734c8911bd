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
import { finish, type Steps } from './steps.ts';
import type { CheckedShader } from './tree.ts';
import type { CaptureRequest, Compilation, CompileOptions, Linkage } from './types.ts';

export type { Steps } from './steps.ts';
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
  return finish(compileInSteps(source, options));
}

export function* compileInSteps(source: string, options: CompileOptions): Steps<Compilation<Unit>> {
  const { stage, newestVersion, extensions, limits } = options;
  const key = `${stage} ${newestVersion} ${[...extensions].sort()} ${JSON.stringify(limits)}\n${source}`;
  const known = compilations.find(key);
  if (known) return known;
  const diagnostics = new Diagnostics();
  let shader: CheckedShader | null = null;
  let weight = source.length;
  try {
    const preprocessed = preprocess(source, options, diagnostics);
    weight += preprocessed.tokens.length * CHARACTERS_PER_TOKEN;
    yield;
    const syntax = parse(preprocessed);
    yield;
    shader = check(syntax, preprocessed, options, diagnostics);
    yield;
  } catch (error) {
    diagnostics.record(error);
  }
  const unit = shader && { serial: ++units, shader };
  const compilation = { unit, diagnostics: diagnostics.list, log: diagnostics.log() };
  return compilations.keep(key, compilation, weight);
}

const NO_CAPTURE: CaptureRequest = { names: [], separate: false };

export function link(vertex: Unit, fragment: Unit, capture = NO_CAPTURE): Linkage {
  return finish(linkInSteps(vertex, fragment, capture));
}

export function* linkInSteps(vertex: Unit, fragment: Unit, capture = NO_CAPTURE): Steps<Linkage> {
  const captured =
    capture.names.length > 0 ? JSON.stringify([capture.separate, capture.names]) : '';
  const key = `${vertex.serial} ${fragment.serial} ${captured}`;
  const known = linkages.find(key);
  if (known) return known;
  const { linkage, work } = yield* linkUnits(vertex.shader, fragment.shader, capture);
  return linkages.keep(key, linkage, work + captured.length);
}
