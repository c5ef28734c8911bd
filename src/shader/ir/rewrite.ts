/**
 * Runs through a shader with what is known at compile time, and writes out what is left to do:
 * variables become values and phis, constants fold, decided branches vanish, short loops unroll
 * and short branches become selects.
 */
import { type Cell, Cells, type Changes, orZero } from './cells.ts';
import { flatten } from './flatten.ts';
import { isConstant, isSame, simplify } from './simplify.ts';
import { reduceStrength } from './strength.ts';
import type {
  Block,
  Branch,
  Load,
  Loop,
  Operator,
  Phi,
  Sample,
  ScalarType,
  Shader,
  Statement,
  Store,
  Value,
  Variable,
} from './types.ts';
import { shouldUnroll } from './unroll.ts';
import { walk } from './walk.ts';

/** Larger variables stay in memory: as values they would need too many registers' worth of stack. */
const MAX_PROMOTED_WORDS = 1024;
/** Unrolling stops once this many statements have been visited. */
const UNROLLING_BUDGET = 300_000;

/** One way out of a block: by a branch, or by reaching its end. */
interface Exit {
  branch: Branch | null;
  changes: Changes;
}

interface OpenBlock {
  readonly block: Block;
  readonly results: Cell[];
  readonly exits: Exit[];
  readonly start: ReturnType<Cells['checkpoint']>;
}

export function variablesInMemory(shader: Shader): Set<Variable> {
  const found = new Set<Variable>();
  walk(shader.body, (statement) => {
    if (statement.kind !== 'load' && statement.kind !== 'store') return;
    const { variable, index } = statement;
    if (index || variable.length > MAX_PROMOTED_WORDS) found.add(variable);
  });
  return found;
}

export function rewrite(shader: Shader): Shader {
  return new Rewriter(variablesInMemory(shader)).shader(shader);
}

class Rewriter {
  private out: Statement[] = [];
  private readonly values = new Map<Value, Value>();
  private readonly samples = new Map<Sample, Sample>();
  private readonly blocks = new Map<Block, OpenBlock>();
  private readonly exits = new Map<Branch, Exit>();
  private readonly cells = new Cells();
  private visited = 0;

  constructor(private readonly inMemory: ReadonlySet<Variable>) {}

  shader({ stage, body, outputs }: Shader): Shader {
    const reached = this.body(body) ? [...outputs] : [];
    const mapped = reached.map(([name, value]) => [name, this.value(value)] as const);
    return { stage, body: this.out, outputs: new Map(mapped) };
  }

  private readonly value = (old: Value): Value => {
    const value = isConstant(old) ? old : this.values.get(old);
    if (!value) throw new Error(`a value of kind ${old.kind} is used before it is computed`);
    return value;
  };

  private add<T extends Statement>(statement: T): T {
    this.out.push(statement);
    return statement;
  }

  private readonly operation = (operator: Operator, type: ScalarType, operands: Value[]): Value =>
    simplify(operator, type, operands) ??
    reduceStrength(operator, type, operands, this.operation) ??
    this.add({ kind: 'operation', type, operator, operands });

  /** Like every method that takes statements, it tells whether control can go on past them. */
  private body(statements: readonly Statement[]): boolean {
    this.visited += statements.length;
    for (const statement of statements) if (!this.statement(statement)) return false;
    return true;
  }

  private nested(build: () => void): Statement[] {
    const outer = this.out;
    const body: Statement[] = [];
    this.out = body;
    build();
    this.out = outer;
    return body;
  }

  private statement(old: Statement): boolean {
    switch (old.kind) {
      case 'block':
        return this.block(old);
      case 'branch':
        return this.branch(old);
      case 'loop':
        this.loop(old);
        return false;
      case 'declare':
        if (this.inMemory.has(old.variable)) this.add({ ...old });
        else this.cells.declare(old.variable);
        break;
      case 'store':
        if (this.inMemory.has(old.variable)) {
          this.add({ ...old, ...this.place(old), value: this.value(old.value) });
        } else {
          this.cells.write(this.cells.at(old.variable, old.offset), this.value(old.value));
        }
        break;
      case 'discard': {
        const condition = this.value(old.condition);
        if (!isConstant(condition) || condition.value) this.add({ kind: 'discard', condition });
        break;
      }
      case 'sample': {
        const coordinates = old.coordinates.map(this.value);
        const detail = old.detail.map(this.value);
        const reference = old.reference && this.value(old.reference);
        this.samples.set(old, this.add({ ...old, coordinates, detail, reference }));
        break;
      }
      default:
        this.values.set(old, this.compute(old));
    }
    return true;
  }

  private compute(old: Extract<Statement, Value>): Value {
    switch (old.kind) {
      case 'operation':
        return this.operation(old.operator, old.type, old.operands.map(this.value));
      case 'load':
        if (this.inMemory.has(old.variable)) return this.add({ ...old, ...this.place(old) });
        return orZero(this.cells.at(old.variable, old.offset).value, old.type);
      case 'uniform': {
        const index = old.index && this.value(old.index);
        if (!index || !isConstant(index) || index.value < 0) return this.add({ ...old, index });
        return this.add({ ...old, offset: old.offset + index.value, index: null });
      }
      case 'size':
        return this.add({ ...old, level: old.level && this.value(old.level) });
      case 'channel':
        return this.add({ ...old, sample: this.samples.get(old.sample) ?? old.sample });
      default:
        return this.add({ ...old });
    }
  }

  private place({ variable, offset, index: old }: Load | Store): Pick<Load, 'offset' | 'index'> {
    const index = old && this.value(old);
    if (!index || !isConstant(index)) return { offset, index };
    const word = (offset + index.value) >>> 0;
    return { offset: Math.min(word, variable.length - 1), index: null };
  }

  private block(old: Block): boolean {
    const block: Block = { kind: 'block', body: [], results: [], values: null };
    const results = old.results.map(() => this.cells.create());
    const open: OpenBlock = { block, results, exits: [], start: this.cells.checkpoint() };
    this.blocks.set(old, open);
    block.body = this.nested(() => {
      if (this.body(old.body) && old.values) this.leave(open, old.values, null);
    });
    const last = this.finalJump(block.body);
    if (last?.branch?.target === block) {
      block.body.pop();
      last.branch = null;
    }
    this.cells.restore(open.start);
    this.close(open);
    for (const [at, phi] of old.results.entries()) {
      this.values.set(phi, orZero(results[at].value, phi.type));
    }
    return open.exits.length > 0;
  }

  /** Gives each cell what the exits agree on, or else a phi, and writes the block out. */
  private close({ block, exits }: OpenBlock): void {
    const jumps = exits.some(({ branch }) => branch);
    const incoming = exits.map((): Value[] => []);
    const merged: Cell[] = [];
    for (const cell of new Set(exits.flatMap(({ changes }) => [...changes.keys()]))) {
      const found = exits.map(({ changes }) => changes.get(cell) ?? cell.value);
      const type = found.find((value) => value)?.type ?? 'f32';
      const values = found.map((value) => orZero(value, type));
      // A value made inside the block is not visible after it, however many exits agree on it.
      const visible = !jumps || isConstant(values[0]) || values[0] === cell.value;
      if (visible && values.every((value) => isSame(value, values[0]))) {
        this.cells.write(cell, values[0]);
        continue;
      }
      merged.push(cell);
      block.results.push({ kind: 'phi', type });
      for (const [at, value] of values.entries()) incoming[at].push(value);
    }
    for (const [at, { branch }] of exits.entries()) (branch ?? block).values = incoming[at];

    if (!jumps && !block.body.some(({ kind }) => kind === 'loop')) {
      for (const statement of block.body) this.add(statement);
      return;
    }
    const results =
      flatten(block, (statement) => this.add(statement), this.operation) ?? this.add(block).results;
    for (const [at, cell] of merged.entries()) this.cells.write(cell, results[at]);
  }

  private leave(target: OpenBlock, values: readonly Value[], branch: Branch | null): void {
    for (const [at, cell] of target.results.entries()) {
      this.cells.write(cell, this.value(values[at]));
    }
    const exit = { branch, changes: this.cells.changesSince(target.start) };
    target.exits.push(exit);
    if (branch) this.exits.set(branch, exit);
  }

  /** The exit that a body always takes at its end, if it has one. */
  private finalJump(body: readonly Statement[]): Exit | undefined {
    const last = body.at(-1);
    return last?.kind === 'branch' && isConstant(last.condition) ? this.exits.get(last) : undefined;
  }

  private branch(old: Branch): boolean {
    const condition = this.value(old.condition);
    const target = this.blocks.get(old.target);
    if (!target) throw new Error('a branch is outside the block that it leaves');
    let branch: Branch = {
      kind: 'branch',
      condition,
      target: target.block,
      body: [],
      values: null,
    };
    if (isConstant(condition)) {
      if (!condition.value) return true;
      if (this.body(old.body) && old.values) this.leave(target, old.values, this.add(branch));
      return false;
    }

    const before = this.cells.checkpoint();
    branch.body = this.nested(() => {
      if (this.body(old.body) && old.values) this.leave(target, old.values, branch);
    });
    this.cells.restore(before);
    // `if (c) { …; break; }` goes straight to where the `break` goes.
    const last = this.finalJump(branch.body);
    if (last?.branch) {
      branch = { ...branch, target: last.branch.target, body: branch.body.slice(0, -1) };
      last.branch = branch;
    }
    this.add(branch);
    return true;
  }

  private loop(old: Loop): void {
    let carried = old.initial.map(this.value);
    const carry = (values: readonly Value[]): void => {
      for (const [at, phi] of old.carried.entries()) this.values.set(phi, values[at]);
    };
    if (shouldUnroll(old)) {
      // The extra round is the one whose test ends the loop. If it does not, a loop follows.
      for (let round = 0; round <= (old.rounds ?? 0) && this.visited < UNROLLING_BUDGET; round++) {
        carry(carried);
        if (!this.body(old.body) || !old.next) return;
        carried = old.next.map(this.value);
      }
    }

    const written = [...this.cellsWrittenIn(old)];
    const initial = [...carried, ...written.map(([cell, type]) => orZero(cell.value, type))];
    const phis = initial.map(({ type }): Phi => ({ kind: 'phi', type }));
    const loop = this.add<Loop>({ ...old, body: [], carried: phis, initial, next: null });
    carry(phis);
    for (const [at, [cell]] of written.entries()) this.cells.write(cell, phis[carried.length + at]);
    loop.body = this.nested(() => {
      if (!this.body(old.body) || !old.next) return;
      const current = written.map(([cell, type]) => orZero(cell.value, type));
      loop.next = [...old.next.map(this.value), ...current];
    });
  }

  private cellsWrittenIn(loop: Loop): Map<Cell, ScalarType> {
    const local = new Set<Variable>();
    const written = new Map<Cell, ScalarType>();
    walk(loop.body, (statement) => {
      if (statement.kind === 'declare') local.add(statement.variable);
      if (statement.kind !== 'store') return;
      const { variable, offset, value } = statement;
      if (local.has(variable) || this.inMemory.has(variable)) return;
      written.set(this.cells.at(variable, offset), value.type);
    });
    return written;
  }
}
