/**
 * The specification's uniformity analysis: derivatives and barriers may stand only where invocations
 * run together. A node stands for a value or a point of control, and leads to all that could make it
 * differ between invocations. Each function is summed up for its callers.
 */
import { fail, type Span } from '../diagnostics.ts';
import {
  type Body,
  type Collective,
  Exit,
  type Expression,
  type Fn,
  type Loop,
  type Named,
  rootOf,
  type Statement,
} from '../tree.ts';
import type { Context } from './context.ts';

class Node {
  constructor(readonly causes: Node[] = []) {}
}

/** A call of a built-in function, which needs `node` to be uniform. */
interface Demand {
  readonly collective: Collective;
  readonly span: Span;
  readonly node: Node;
}

/**
 * Indices into a call's sources: what always diverges, control at the call, and then for each
 * argument its value and what it points to.
 */
type Sources = readonly number[];
const DIVERGENT = 0;
const CONTROL = 1;
const argument = (at: number) => 2 + 2 * at;

interface Summary {
  readonly demands: readonly (Omit<Demand, 'node'> & { readonly source: number })[];
  readonly result: Sources;
  /** What each pointer parameter points to afterwards. */
  readonly pointees: ReadonlyMap<number, Sources>;
}

/** Where control comes together: gathers what variables hold on each way there. */
class Meeting {
  readonly values = new Map<Named, Node>();

  constructor(written: Iterable<Named>) {
    for (const named of written) this.values.set(named, new Node());
  }
}

function readsChangingTexels(call: Expression): boolean {
  if (call.kind !== 'texture' || call.texture.type.kind !== 'texture') return false;
  return call.texture.type.storage?.access === 'read_write' && call.operands.length > 0;
}

class Analysis {
  private readonly sources: Node[];
  private readonly demands: Demand[] = [];
  /** What variables and pointer parameters hold now; what other names stand for. */
  private readonly contents = new Map<Named, Node>();
  private readonly names = new Map<Named, Node>();
  private readonly result = new Node();
  private readonly onReturn: Meeting;
  private onBreak = new Meeting([]);
  private onContinue = new Meeting([]);
  private control: Node;

  constructor(
    private readonly context: Context,
    private readonly fn: Fn,
    private readonly summaries: ReadonlyMap<Fn, Summary>,
  ) {
    this.sources = Array.from({ length: argument(fn.parameters.length) }, () => new Node());
    this.control = this.sources[CONTROL];
    for (const [at, parameter] of fn.parameters.entries()) {
      const { type } = parameter;
      const diverges = fn.stage && !fn.uniformInputs.has(parameter);
      this.names.set(parameter, this.sources[diverges ? DIVERGENT : argument(at)]);
      if (type.kind === 'pointer' && type.space === 'function') {
        this.contents.set(parameter, this.sources[argument(at) + 1]);
      }
    }
    this.onReturn = new Meeting(this.contents.keys());
  }

  summarize(): Summary {
    this.follow(this.fn.body, this.onReturn);
    const demands: Summary['demands'][number][] = [];
    for (const severity of ['error', 'warning', 'info']) {
      // One search serves all demands of a severity: each source is blamed on the first to reach it.
      const seen = new Set<Node>();
      for (const { node, ...demand } of this.demands) {
        if (demand.collective.severity !== severity) continue;
        for (const source of this.reach(node, seen)) demands.push({ ...demand, source });
      }
    }
    const pointees = new Map<number, Sources>();
    for (const [at, parameter] of this.fn.parameters.entries()) {
      const node = this.onReturn.values.get(parameter);
      if (node) pointees.set(at, this.reach(node));
    }
    return { demands, result: this.reach(this.result), pointees };
  }

  private reach(start: Node, seen = new Set<Node>()): Sources {
    const found = new Set(seen.has(start) ? [] : [start]);
    for (const node of found) {
      seen.add(node);
      for (const cause of node.causes) if (!seen.has(cause)) found.add(cause);
    }
    this.context.budget.spend(this.fn.span, found.size);
    return this.sources.flatMap((source, at) => (found.has(source) ? [at] : []));
  }

  private arrive(meeting: Meeting): void {
    this.context.budget.spend(this.fn.span, meeting.values.size);
    for (const [named, node] of meeting.values) {
      const held = this.contents.get(named);
      if (held) node.causes.push(held);
    }
  }

  private depart(meeting: Meeting): void {
    for (const [named, node] of meeting.values) {
      if (this.contents.has(named)) this.contents.set(named, node);
    }
  }

  /** Runs a body, and goes to `next` if its end can be reached. */
  private follow(body: Body, next?: Meeting): void {
    for (const statement of body.statements) this.run(statement);
    if (next && body.exits & Exit.Next) this.arrive(next);
  }

  /** One of the bodies runs, as `choice` decides. Control reunites if they only run to the end. */
  private branch(choice: Node, bodies: readonly Body[], end: Meeting, exits: number): void {
    const before = this.control;
    const start = new Meeting(end.values.keys());
    this.arrive(start);
    const ends = bodies.map((body) => {
      this.depart(start);
      this.control = choice;
      this.follow(body, end);
      return this.control;
    });
    this.depart(end);
    this.control = exits === Exit.Next ? before : new Node(ends);
  }

  private loop({ head, tail, continuing, written, exits }: Loop): void {
    const { control, onBreak, onContinue } = this;
    const top = new Meeting(written);
    this.arrive(top);
    this.depart(top);
    const round = new Node([control]);
    this.control = round;
    this.onBreak = new Meeting(written);
    this.onContinue = new Meeting(written);
    this.follow(head);
    if (head.exits & Exit.Next) this.follow(tail, this.onContinue);
    if (head.exits & Exit.Next && tail.exits & (Exit.Next | Exit.Continue)) {
      this.depart(this.onContinue);
      this.follow(continuing, top);
      round.causes.push(this.control);
    }
    this.depart(this.onBreak);
    if (exits === Exit.Next) this.control = control;
    this.onBreak = onBreak;
    this.onContinue = onContinue;
  }

  private run(statement: Statement): void {
    switch (statement.kind) {
      case 'declare': {
        const node = statement.initial ? this.evaluate(statement.initial) : this.control;
        (statement.local.kind === 'var' ? this.contents : this.names).set(statement.local, node);
        break;
      }
      case 'assign':
        this.write(statement.target, [statement.target, statement.value].map(this.evaluate));
        break;
      case 'evaluate':
        this.evaluate(statement.value);
        break;
      case 'if': {
        const { condition, accept, reject, written, exits } = statement;
        this.branch(this.evaluate(condition), [accept, reject], new Meeting(written), exits);
        break;
      }
      case 'switch': {
        const { onBreak } = this;
        const bodies = statement.clauses.map((clause) => clause.body);
        this.onBreak = new Meeting(statement.written);
        this.branch(this.evaluate(statement.selector), bodies, this.onBreak, statement.exits);
        this.onBreak = onBreak;
        break;
      }
      case 'loop':
        this.loop(statement);
        break;
      case 'return':
        if (statement.value) this.result.causes.push(this.evaluate(statement.value));
        this.arrive(this.onReturn);
        break;
      case 'break':
      case 'continue':
        this.arrive(statement.kind === 'break' ? this.onBreak : this.onContinue);
    }
  }

  /** A write to a part of a variable keeps whatever was divergent in the rest. */
  private write(target: Expression, causes: Node[]): void {
    const root = rootOf(target);
    const held = root && this.contents.get(root);
    if (!held) return;
    const store = (type: Expression['type']) => ('store' in type ? type.store : type).name;
    const isWhole = store(target.type) === store(root.type);
    this.contents.set(root, new Node(isWhole ? causes : [held, ...causes]));
  }

  /** What a reference or a pointer leads to. */
  private read(reference: Expression, address = this.evaluate(reference)): Node {
    const root = rootOf(reference);
    const { type } = reference;
    const isMutable = 'space' in type && type.space !== 'function' && type.access === 'read_write';
    const held = isMutable ? this.sources[DIVERGENT] : root && this.contents.get(root);
    return held ? new Node([address, held]) : address;
  }

  private call(callee: Fn, operands: readonly Expression[]): Node {
    const passed = operands.flatMap((one) => {
      const value = this.evaluate(one);
      return [value, one.type.kind === 'pointer' ? this.read(one, value) : value];
    });
    const sources = [this.sources[DIVERGENT], this.control, ...passed];
    const causes = (indices: Sources = []) => [this.control, ...indices.map((at) => sources[at])];
    const summary = this.summaries.get(callee);
    for (const { source, ...demand } of summary?.demands ?? []) {
      if (source !== DIVERGENT) this.demands.push({ ...demand, node: sources[source] });
    }
    for (const [at, pointee] of summary?.pointees ?? []) this.write(operands[at], causes(pointee));
    return new Node(causes(summary?.result));
  }

  private readonly evaluate = (expression: Expression): Node => {
    const { control } = this;
    switch (expression.kind) {
      case 'constant':
        return control;
      case 'name': {
        const node = this.names.get(expression.named);
        return node ? new Node([control, node]) : control;
      }
      case 'load':
        return this.read(expression.base);
      case 'view':
        return new Node([expression.base, ...expression.operands].map(this.evaluate));
      case 'length':
      case 'member':
        return this.evaluate(expression.base);
      case 'index':
        return new Node([expression.base, expression.index].map(this.evaluate));
      case '&&':
      case '||': {
        this.control = this.evaluate(expression.left);
        const right = this.evaluate(expression.right);
        this.control = control;
        return right;
      }
      case 'call':
        return this.call(expression.callee, expression.operands);
      case 'atomic':
        for (const operand of [expression.base, ...expression.operands]) this.evaluate(operand);
        return this.sources[DIVERGENT];
      case 'barrier': {
        const { name, operands, span } = expression;
        const node = new Node([control, ...operands.map(this.evaluate)]);
        this.demands.push({ collective: { name, severity: 'error' }, span, node });
        return control;
      }
      default: {
        const { derivative, operands, span } = expression;
        const value = new Node([control, ...operands.map(this.evaluate)]);
        if (derivative) this.demands.push({ collective: derivative, span, node: control });
        return derivative || readsChangingTexels(expression) ? this.sources[DIVERGENT] : value;
      }
    }
  };
}

/** Each function comes after those that it calls. */
export function checkUniformity(context: Context, functions: readonly Fn[]): void {
  const summaries = new Map<Fn, Summary>();
  for (const fn of functions) {
    const summary = new Analysis(context, fn, summaries).summarize();
    summaries.set(fn, summary);
    for (const { collective, span, source } of summary.demands) {
      const { name, severity } = collective;
      if (source !== DIVERGENT || severity === 'off') continue;
      const message =
        `'${name}' must be called in uniform control flow, ` +
        `but in '${fn.name}' the way to it may differ between invocations`;
      if (severity === 'error') fail(span, message);
      context.warnings.push({ severity, message, span });
    }
  }
}
