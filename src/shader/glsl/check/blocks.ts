/** Uniform blocks: GLSL ES 3.00, sections 4.3.7 and 4.3.8.3. */
import { type StructType, structType } from '../data-types.ts';
import { fail, type Subject } from '../diagnostics.ts';
import type * as Syntax from '../parse/syntax.ts';
import { type Context, newVariable } from './context.ts';
import { checkLayout, checkUnvaried, storageOf } from './qualifiers.ts';
import { checkFields, withinLimits, withSize } from './specifiers.ts';

const MATRIX_ORDERS = ['row_major', 'column_major'];

/** Whether matrices are stored by rows. The last word on it decides, or else `inherited`. */
function isRowMajor(qualifiers: Syntax.Qualifiers, allowed: string[], inherited: boolean): boolean {
  checkUnvaried(qualifiers);
  const order = checkLayout(qualifiers, allowed).findLast(({ name }) =>
    MATRIX_ORDERS.includes(name.text),
  );
  return order ? order.name.text === 'row_major' : inherited;
}

function checkOuterQualifiers(
  context: Context,
  at: Subject,
  qualifiers: Syntax.Qualifiers,
): boolean {
  if (storageOf(context, qualifiers) !== 'uniform')
    fail(qualifiers.storage ?? at, "only 'uniform' can have a block or a default layout");
  return isRowMajor(qualifiers, ['std140', ...MATRIX_ORDERS], context.rowMajor);
}

export function checkDefaultLayout(context: Context, syntax: Syntax.DefaultLayout): void {
  context.rowMajor = checkOuterQualifiers(context, syntax.token, syntax.qualifiers);
}

export function checkBlock(context: Context, syntax: Syntax.UniformBlock): void {
  const { name, instance } = syntax;
  const rowMajor = checkOuterQualifiers(context, name, syntax.qualifiers);
  const fields = checkFields(context, syntax.members, (qualifiers) => {
    const { storage } = qualifiers;
    if (storage && storage.text !== 'uniform') fail(storage, "a block's members are all uniforms");
    return { rowMajor: isRowMajor(qualifiers, MATRIX_ORDERS, rowMajor) };
  });
  const type: StructType = {
    ...structType(name.text, ++context.structs, fields),
    block: { hasInstance: instance !== null, rowMajor },
  };
  withinLimits(name, type);
  if (type.samplers > 0) fail(name, 'a uniform block cannot hold samplers');
  const block = newVariable(name, withSize(context, type, syntax.size), 'uniform block', null);
  context.declare(name, { kind: 'block name' });
  context.globals.set(name.text, block);
  if (instance) {
    context.declare(instance, block);
    return;
  }
  for (const declarator of syntax.members.flatMap(({ declarators }) => declarators)) {
    const member = type.members.get(declarator.name.text);
    if (member) context.declare(declarator.name, { kind: 'member', block, member });
  }
}
