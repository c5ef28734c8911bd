import { type Diagnostics, fail } from '../diagnostics.ts';
import { firstThatDoesNotFit } from '../link/packing.ts';
import type * as Syntax from '../parse/syntax.ts';
import type { Preprocessed } from '../preprocess/preprocessor.ts';
import type { CheckedShader, Statement, UserFunction } from '../tree.ts';
import type { CompileOptions } from '../types.ts';
import { activeVariables } from './activity.ts';
import { checkCallGraph } from './call-graph.ts';
import { Context } from './context.ts';
import { checkFunction } from './functions.ts';
import { outputLocations } from './qualifiers.ts';
import { checkDistances } from './redeclarations.ts';
import { checkStatements } from './statements.ts';

/** Applies the rules of the language to a parsed shader. Gives null if it recorded errors. */
export function check(
  declarations: readonly Syntax.Declaration[],
  { tokens, ...directives }: Preprocessed,
  options: CompileOptions,
  diagnostics: Diagnostics,
): CheckedShader | null {
  const context = new Context(options, directives, diagnostics);
  const prototypes = new Set<UserFunction>();
  const initializers: Statement[] = [];
  for (const syntax of declarations) {
    if (syntax.kind !== 'function') checkStatements(context, [syntax], initializers);
    else diagnostics.attempt(() => checkFunction(context, syntax, prototypes));
  }
  if (diagnostics.failed) return null;

  const { functions, globals, language, distances } = context;
  const main =
    functions.find(({ name, body }) => name.text === 'main' && body) ??
    fail(tokens[tokens.length - 1], 'Missing main()');
  checkCallGraph(functions);
  checkDistances(context);
  const prologue = [...context.tables.values(), ...initializers];
  const active = activeVariables(prologue, main);

  const writesColor = [...active].some(({ name }) => /^gl_Frag(?:Color|Data)$/.test(name.text));
  const colorOutputs = writesColor ? context.colorOutputs : outputLocations(context);

  const { stage, limits } = options;
  const rows =
    stage === 'vertex' ? limits.maxVertexUniformVectors : limits.maxFragmentUniformVectors;
  const uniforms = [...globals.values()].filter(
    (one) => one.qualifier === 'uniform' && active.has(one),
  );
  const excess = firstThatDoesNotFit(uniforms, rows);
  if (excess)
    fail(excess.name, `too many uniforms: they do not pack into the limit of ${rows} vectors`);
  return {
    stage,
    language,
    limits: { ...limits },
    globals,
    prologue,
    main,
    active,
    colorOutputs,
    distances,
  };
}
