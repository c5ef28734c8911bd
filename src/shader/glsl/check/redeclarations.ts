/** The built-in variables that extensions let a shader declare again, to say more about them. */
import { DISTANCES } from '../built-ins/variables.ts';
import { FLOAT, type Type } from '../data-types.ts';
import { fail, type Subject } from '../diagnostics.ts';
import type * as Syntax from '../parse/syntax.ts';
import { type Context, newVariable } from './context.ts';
import { checkLayout, checkUnvaried } from './qualifiers.ts';
import { objectType } from './specifiers.ts';

/** They are promises that may let a GPU test depth early. No result depends on them. */
const DEPTH_LAYOUTS = ['depth_any', 'depth_greater', 'depth_less'];

export function isRedeclarable(context: Context, { text }: Subject): boolean {
  return context.atGlobalScope && (text === 'gl_FragDepth' || DISTANCES.has(text));
}

export function redeclare(
  context: Context,
  syntax: Syntax.Variables,
  { name, size, initializer }: Syntax.Declarator,
  base: Type,
): void {
  const { qualifiers } = syntax;
  const old = context.find(name);
  if (old?.kind !== 'variable')
    fail(name, `a ${context.options.stage} shader has no such variable`);
  const isDepth = old.type === FLOAT;
  if (isDepth) context.requireExtension(name, 'GL_EXT_conservative_depth');
  if (old.used || context.redeclared.has(old))
    fail(name, 'it can be declared again only once, and before its first use');
  checkUnvaried({ ...qualifiers, invariant: null });
  checkLayout(qualifiers, isDepth ? DEPTH_LAYOUTS : []);
  const type = objectType(context, name, base, [syntax.type.size, size]);
  const storage = old.qualifier === 'built-in output' ? 'out' : 'in';
  const fits = base === FLOAT && type.hasArray !== isDepth && type.size <= old.type.size;
  if (!fits || qualifiers.storage?.text !== storage || initializer) {
    const length = isDepth ? '' : `[n]`;
    const bound = isDepth ? '' : `, where n is at most ${old.type.size}`;
    fail(name, `it must be declared as '${storage} float ${name.text}${length};'${bound}`);
  }
  const variable = newVariable(name, type, old.qualifier, null);
  context.globals.set(name.text, variable);
  context.redeclared.add(variable);
  if (!isDepth) context.distances.set(name.text, type.size);
}

export function checkDistances({ distances, globals, options }: Context): void {
  const { maxClipDistances } = options.limits;
  const total = [...distances.values()].reduce((sum, length) => sum + length, 0);
  const cull = globals.get('gl_CullDistance');
  if (cull && total > maxClipDistances)
    fail(cull.name, `${total} clip and cull distances are past the limit of ${maxClipDistances}`);
}
