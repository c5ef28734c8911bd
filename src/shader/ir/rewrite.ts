/**
 * Runs through a shader with what is known at compile time, and writes out what is left to do:
 * variables become values and phis, constants fold, decided branches vanish, short loops unroll
 * and short branches become selects.
 */
import { Bounds } from './bounds.ts';
import { type Cell, Cells, type Checkpoint, orZero } from './cells.ts';
import { flatten } from './flatten.ts';
import { isConstant, isSame, simplify } from './simplify.ts';
import type { Storage } from './storage.ts';
import { reduceStrength } from './strength.ts';
import type {
  Block,
  Branch,
  Load,
  Loop,
  Operation,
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

/** Unrolling stops once this many statements have been visited. */
const UNROLLING_BUDGET = 300_000;

/** What a cell of a spilled variable holds where only its memory knows the value. */
const IN_MEMORY: Phi = { kind: 'phi', type: 'f32' };

type Word = Pick<Load, 'offset' | 'index'>;

/** One way out of a block: by a branch, or by reaching its end. */
interface Exit {
  branch: Branch | null;
}

/** A cell's values at the exits of a block. Each holds from its exit until the next one's. */
type History = { readonly exit: number; readonly value: Value | null }[];

interface OpenBlock {
  readonly block: Block;
  readonly results: Cell[];
  readonly exits: Exit[];
  readonly histories: Map<Cell, History>;
  readonly start: Checkpoint;
}

export function rewrite(shader: Shader, storage: Storage): Shader {
  return new Rewriter(storage, new Bounds(shader.workgroup)).shader(shader);
}

class Rewriter {
  private out: Statement[] = [];
  private readonly values = new Map<Value, Value>();
  private readonly samples = new Map<Sample, Sample>();
  private readonly blocks = new Map<Block, OpenBlock>();
  private readonly exits = new Map<Branch, Exit>();
  private readonly cells = new Cells();
  private visited = 0;

  constructor(
    private readonly storage: Storage,
    private readonly bounds: Bounds,
  ) {}

  shader({ body, outputs, ...rest }: Shader): Shader {
    const reached = this.body(body) ? [...outputs] : [];
    const mapped = reached.map(([name, value]) => [name, this.value(value)] as const);
    return { ...rest, body: this.out, outputs: new Map(mapped) };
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

  private readonly operation = (operator: Operator, type: ScalarType, operands: Value[]): Value => {
    if (operator === 'min' && this.bounds.isWithin(operands[0], operands[1])) return operands[0];
    const simpler =
      simplify(operator, type, operands) ??
      reduceStrength(operator, type, operands, this.operation);
    if (simpler) return simpler;
    const operation = this.add({ kind: 'operation', type, operator, operands });
    this.bounds.note(operation);
    return operation;
  };

  /** Like every method that takes statements, it tells whether control can go on past them. */
  private body(statements: readonly Statement[]): boolean {
    this.visited += statements.length;
    return statements.every(this.statement, this);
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
      case 'operation':
        this.values.set(old, this.operation(old.operator, old.type, old.operands.map(this.value)));
        break;
      case 'block':
        return this.block(old);
      case 'branch':
        return this.branch(old);
      case 'loop':
        this.loop(old);
        return false;
      case 'declare':
        if (this.hasMemory(old.variable)) this.add({ ...old });
        if (this.hasCells(old.variable)) this.cells.declare(old.variable);
        break;
      case 'store':
        if (this.hasMemory(old.variable)) {
          this.add({ ...old, ...this.place(old), value: this.value(old.value) });
        }
        if (this.hasCells(old.variable)) {
          this.cells.write(this.cells.at(old.variable, old.offset), this.value(old.value));
        }
        break;
      case 'write':
        this.add({ ...old, ...this.word(old), value: this.value(old.value) });
        break;
      case 'writeTexel': {
        const coordinates = old.coordinates.map(this.value);
        this.add({ ...old, coordinates, channels: old.channels.map(this.value) });
        break;
      }
      case 'barrier':
        this.add({ ...old });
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

  private compute(old: Exclude<Extract<Statement, Value>, Operation>): Value {
    switch (old.kind) {
      case 'load': {
        const { variable, offset, type } = old;
        const value = this.hasCells(variable) ? this.cells.at(variable, offset).value : IN_MEMORY;
        return value === IN_MEMORY ? this.add({ ...old, ...this.place(old) }) : orZero(value, type);
      }
      case 'uniform':
      case 'read':
        return this.add(old.index ? { ...old, ...this.word(old) } : { ...old });
      case 'atomic':
        return this.add({ ...old, ...this.word(old), operands: old.operands.map(this.value) });
      case 'size':
        return this.add({ ...old, level: old.level && this.value(old.level) });
      case 'channel':
        return this.add({ ...old, sample: this.samples.get(old.sample) ?? old.sample });
      default:
        return this.add({ ...old });
    }
  }

  private hasCells(variable: Variable): boolean {
    return !this.storage.arrays.has(variable);
  }

  private hasMemory(variable: Variable | null): boolean {
    const { arrays, spilled } = this.storage;
    return variable !== null && (arrays.has(variable) || spilled.has(variable));
  }

  private place({ variable, offset, index: old }: Load | Store): Word {
    const index = old && this.value(old);
    if (!index || !isConstant(index)) return { offset, index };
    const word = (offset + index.value) >>> 0;
    return { offset: Math.min(word, variable.length - 1), index: null };
  }

  private word({ offset, index: old }: Word): Word {
    const index = old && this.value(old);
    if (!index || !isConstant(index) || index.value < 0) return { offset, index };
    return { offset: offset + index.value, index: null };
  }

  private block(old: Block): boolean {
    const block: Block = { kind: 'block', body: [], results: [], values: null };
    const results = old.results.map(() => this.cells.create());
    const start = this.cells.checkpoint();
    const open: OpenBlock = { block, results, exits: [], histories: new Map(), start };
    this.blocks.set(old, open);
    block.body = this.nested(() => {
      if (this.body(old.body) && old.values) this.leave(open, old.values, null);
    });
    const last = this.finalJump(block.body);
    if (last?.branch?.target === block) {
      block.body.pop();
      last.branch = null;
    }
    this.cells.restore(start);
    this.close(open);
    for (const [at, phi] of old.results.entries()) {
      this.values.set(phi, orZero(results[at].value, phi.type));
    }
    return open.exits.length > 0;
  }

  /** Gives each cell what the exits agree on, or else a phi, and writes the block out. */
  private close({ block, exits, histories }: OpenBlock): void {
    const jumps = exits.some(({ branch }) => branch);
    const incoming = exits.map((): Value[] => []);
    const merged: Cell[] = [];
    for (const [cell, history] of histories) {
      if (history[0].exit > 0) history.unshift({ exit: 0, value: cell.value });
      const type = history.find(({ value }) => value)?.value?.type;
      if (!type) continue;
      const values = history.map(({ value }) => orZero(value, type));
      // A value made inside the block is not visible after it, however many exits agree on it.
      const visible = !jumps || isConstant(values[0]) || values[0] === cell.value;
      if (visible && values.every((value) => isSame(value, values[0]))) {
        this.cells.write(cell, values[0]);
      } else if (this.hasMemory(cell.variable)) {
        this.cells.write(cell, IN_MEMORY);
      } else {
        merged.push(cell);
        block.results.push({ kind: 'phi', type });
        for (const [at, { exit }] of history.entries()) {
          for (const given of incoming.slice(exit, history[at + 1]?.exit)) given.push(values[at]);
        }
      }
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
    for (const cell of this.cells.report(target.start)) {
      const history = target.histories.get(cell) ?? [];
      target.histories.set(cell, history);
      if (history.at(-1)?.value === cell.value) continue;
      history.push({ exit: target.exits.length, value: cell.value });
    }
    const exit = { branch };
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

    const written: [Cell, ScalarType][] = [];
    for (const [cell, type] of this.cellsWrittenIn(old)) {
      if (this.hasMemory(cell.variable)) this.cells.write(cell, IN_MEMORY);
      else written.push([cell, type]);
    }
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
      if (local.has(variable) || !this.hasCells(variable)) return;
      written.set(this.cells.at(variable, offset), value.type);
    });
    return written;
  }
}
