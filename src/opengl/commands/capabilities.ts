import { command, query } from '../command.ts';
import * as C from '../constants.ts';
import { invalidEnum, nameOf, notImplemented } from '../errors.ts';
import { trackColor } from '../material.ts';
import { VARIABLES, type Variable } from '../variables.ts';

/** These can be turned off and queried, but not turned on. */
const MISSING = new Set([
  ...[C.GL_POINT_SMOOTH, C.GL_LINE_SMOOTH, C.GL_POLYGON_SMOOTH],
  ...[C.GL_LINE_STIPPLE, C.GL_POLYGON_STIPPLE, C.GL_COLOR_LOGIC_OP, C.GL_TEXTURE_1D],
  ...[C.GL_INDEX_ARRAY, C.GL_EDGE_FLAG_ARRAY],
]);

function toggle(name: string, kind: Variable['kind'], on: boolean) {
  return command(name, ({ variables }, capability: number) => {
    const variable = VARIABLES.get(capability);
    if (variable?.kind !== kind) {
      throw invalidEnum(kind === 'capability' ? 'a capability' : 'a vertex array', capability);
    }
    if (on && (MISSING.has(capability) || variable.groups & C.GL_EVAL_BIT)) {
      throw notImplemented(name, nameOf(capability));
    }
    variables.set(capability, Number(on));
    if (capability === C.GL_COLOR_MATERIAL) trackColor(variables);
  });
}

export const glEnable = toggle('glEnable', 'capability', true);
export const glDisable = toggle('glDisable', 'capability', false);
export const glEnableClientState = toggle('glEnableClientState', 'client-capability', true);
export const glDisableClientState = toggle('glDisableClientState', 'client-capability', false);

export const glIsEnabled = query('glIsEnabled', false, ({ variables }, capability: number) => {
  if (!VARIABLES.get(capability)?.kind.endsWith('capability')) {
    throw invalidEnum('a capability', capability);
  }
  return variables.isOn(capability);
});
