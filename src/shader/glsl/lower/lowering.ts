import { Builder, ShaderLimitError } from '../../ir/builder.ts';
import type { Vector } from '../../ir/library.ts';
import type { Block, Stage } from '../../ir/types.ts';
import { COMPILER_LIMITS } from '../limits.ts';
import type { Variable } from '../tree.ts';
import { fixedPlace, type Place, variablePlace } from './places.ts';

/** Where `return`, `break` and `continue` go from the statement being lowered. */
export interface Exits {
  readonly return?: Block;
  readonly break?: Block;
  readonly continue?: Block;
  /** Takes the value of a `return`. */
  readonly result?: Place | null;
}

/** The state of turning one stage into IR. */
export class Lowering {
  readonly b: Builder;
  work = 0;
  /** There is no recursion, so each variable has one place at a time. */
  private readonly places = new Map<Variable, Place>();
  private depth = 0;

  constructor(
    stage: Stage,
    readonly active: ReadonlySet<Variable>,
  ) {
    this.b = new Builder(stage);
  }

  placeOf(variable: Variable): Place {
    const place = this.places.get(variable);
    if (!place) throw new Error(`'${variable.name.text}' is used before it has a place`);
    return place;
  }

  bind(variable: Variable, place: Place): void {
    this.places.set(variable, place);
  }

  /** A place for a variable that starts as `value`, or as zero. */
  allocate({ type, written }: Variable, value: Vector | null): Place {
    const isFixed = value && !written && !type.hasArray;
    return isFixed ? fixedPlace(type, value) : variablePlace(this.b, type, value);
  }

  /** Goes down the inlined tree, to something of `components` scalars. */
  enter(components: number, levels = 1): void {
    const { work, inlinedDepth } = COMPILER_LIMITS;
    this.work += components + 1;
    if (this.work > work) {
      throw new ShaderLimitError(
        `with its calls inlined, the shader is past the limit of ${work} components`,
      );
    }
    this.depth += levels;
    if (this.depth > inlinedDepth) {
      throw new ShaderLimitError(
        `calls and expressions nest past the limit of ${inlinedDepth} levels`,
      );
    }
  }

  leave(levels = 1): void {
    this.depth -= levels;
  }
}
