/** Web IDL's conversion of `WebGLContextAttributes`. */
import { wrongType } from './idl.ts';

export type Attributes = Readonly<Required<WebGLContextAttributes>>;

const POWER_PREFERENCES: readonly string[] = ['default', 'low-power', 'high-performance'];

const flag = (value: unknown, initial: boolean) => (value === undefined ? initial : !!value);

/** The attributes that a context made with these has. A CPU has no headset or display to race. */
export function resolveAttributes(given: WebGLContextAttributes | null | undefined): Attributes {
  const wanted = given ?? {};
  const { powerPreference = 'default' } = wanted;
  const power = `${powerPreference}` as const;
  if (!POWER_PREFERENCES.includes(power)) {
    throw wrongType('powerPreference', power, `one of ${POWER_PREFERENCES.join(', ')}`);
  }
  return {
    alpha: flag(wanted.alpha, true),
    antialias: flag(wanted.antialias, true),
    depth: flag(wanted.depth, true),
    desynchronized: false,
    failIfMajorPerformanceCaveat: flag(wanted.failIfMajorPerformanceCaveat, false),
    powerPreference: power,
    premultipliedAlpha: flag(wanted.premultipliedAlpha, true),
    preserveDrawingBuffer: flag(wanted.preserveDrawingBuffer, false),
    stencil: flag(wanted.stencil, false),
    xrCompatible: false,
  };
}
