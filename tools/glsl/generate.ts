/**
 * Random valid GLSL. Every value is kept to a small multiple of a quarter, so that arithmetic is
 * exact and two implementations take the same branches. Only alpha sees inexact functions.
 */
import type { GlslVersion } from '../../src/shader/glsl/index.ts';
import type { Random } from '../fuzz/search.ts';
import { GRAMMARS, type Grammar } from './grammar.ts';

export interface Sources {
  vertex: string;
  fragment: string;
}

/** The values of `uniform vec4 u[3]`. */
export const UNIFORM_VALUES = [1, -2, 0.5, 3, 0, 2.25, -1, 4, -0.75, 1, 2, -3];

/** The floats of the buffer behind the uniform block. */
export const BLOCK_VALUES = Array.from({ length: 2048 }, (_, at) => (((at * 37) % 101) - 50) / 4);

interface Scope {
  variables: { name: string; type: string }[];
  indices: string[];
  /** The type that `return` takes. */
  result: string | null;
}

class Generator {
  private readonly functions: { type: string; call: string }[] = [];
  private readonly procedures: string[] = [];
  private names = 0;

  private readonly types: string[];
  private readonly assignments: string[];

  constructor(
    private readonly random: Random,
    private readonly grammar: Grammar,
  ) {
    this.types = Object.keys(grammar.forms);
    this.assignments = [
      ...this.types.map((type) => `%${type} = $${type};`),
      ...grammar.assignments,
    ];
  }

  /** Defines `vec4 shade(vec2 p)`, where `p` is the pixel. */
  shader(): string {
    const { prelude, digests, inexact, members } = this.grammar;
    const block = members.length > 0 ? this.block() : '';
    const functions = this.random.list(0, 3, () => this.function());
    const scope = this.newScope(null);
    const body = this.declarations(scope) + this.statements(scope, 3);
    const digest = scope.variables.map(
      ({ name, type }) => `d = mod(d.yzx * 3.0 + ${digests[type].replaceAll('_', name)}, 16.0);`,
    );
    // Far from zero, neither side owes any precision.
    const formula = this.random.pick(inexact).replaceAll('$float', 'q($float)');
    const alpha = `0.5 + 0.3 * ${this.fill(formula, scope, 0)}`;
    const shade =
      `vec4 shade(vec2 p) {\n${body}\n` +
      `vec3 d;\n${digest.join('\n')}\nreturn vec4(d / 16.0, ${alpha});\n}`;
    return [prelude, block, ...functions, shade].join('\n');
  }

  /** A uniform block of any shape, whose members expressions then read. */
  private block(): string {
    const { random } = this;
    const order = () => random.pick(['', '', 'layout(row_major) ', 'layout(column_major) ']);
    const member = (path: string, name: string) => {
      const type = random.pick([...this.grammar.members, 'bvec3', 'uint']);
      const [size, index] = random.pick([
        ['', ''],
        ['[2]', '[#]'],
      ]);
      if (this.grammar.members.includes(type))
        this.functions.push({ type, call: `${path}${name}${index}` });
      return `${type} ${name}${size};`;
    };
    const fields = random.list(1, 3, (at) => member('block.parts[#].', `f${at}`));
    const members = random.list(1, 6, (at) => order() + member('block.', `m${at}`));
    members.splice(random.below(members.length), 0, `${order()}Part parts[2];`);
    return `struct Part { ${fields.join(' ')} };\n${order()}uniform Block { ${members.join(' ')} } block;`;
  }

  private newScope(result: string | null): Scope {
    return { variables: [], indices: [], result };
  }

  /** Gives the scope a variable of every type, each of which depends on `p`. */
  private declarations(scope: Scope): string {
    const declared = this.types.map((type) => {
      const start =
        this.grammar.starts[type] ?? `${type}(${this.random.pick(['p.x', 'p.y', 'p.x - p.y'])})`;
      return `${type} ${this.declare(scope, type)} = ${start};`;
    });
    return `${declared.join(' ')} float ${this.declare(scope, 'array')}[3];\n`;
  }

  private declare(scope: Scope, type: string): string {
    const name = `v${this.names++}`;
    scope.variables.push({ name, type });
    return name;
  }

  private function(): string {
    const { random } = this;
    const [type, given] = [random.pick(this.types), random.pick(this.types)];
    const name = `f${this.names++}`;
    const scope = this.newScope(type);
    const direction = random.pick(['in', 'in', 'inout', 'out']);
    const parameter = this.declare(scope, given);
    let body = this.declarations(scope);
    if (direction === 'out')
      body += `${parameter} = ${scope.variables.findLast((one) => one.type === given)?.name};\n`;
    body += `${this.statements(scope, 2)}\nreturn ${this.expression(type, scope, 2)};`;
    if (direction === 'in') this.functions.push({ type, call: `${name}($vec2, $${given})` });
    else this.procedures.push(`%${type} = ${name}($vec2, %${given});`);
    return `${type} ${name}(vec2 p, ${direction} ${given} ${parameter}) {\n${body}\n}`;
  }

  private statements(outer: Scope, depth: number): string {
    const scope = { ...outer, variables: [...outer.variables] };
    return this.random.list(1, 2 + 2 * depth, () => this.statement(scope, depth)).join('\n');
  }

  private statement(scope: Scope, depth: number): string {
    const { random } = this;
    const block = (inner = scope) => `{\n${this.statements(inner, depth - 1)}\n}`;
    const condition = () => `if (${this.expression('bool', scope, 2)})`;
    const choice = random.below(depth > 0 ? 12 : 8);
    if (choice === 0) {
      const type = random.pick(this.types);
      const value = this.expression(type, scope, 2);
      return `${type} ${this.declare(scope, type)} = ${value};`;
    }
    if (choice === 1 && scope.indices.length > 0)
      return `${condition()} ${random.pick(['break', 'continue'])};`;
    if (choice === 2 && scope.result)
      return `${condition()} return ${this.expression(scope.result, scope, 1)};`;
    if (choice === 3 && this.procedures.length > 0)
      return this.fill(random.pick(this.procedures), scope, 1);
    if (choice < 8) return this.fill(random.pick(this.assignments), scope, 2);
    if (choice === 8 && this.grammar.switches) return this.switch(scope, depth);
    if (choice < 10) {
      const arms = random.list(1, 3, () => `${condition()} ${block()}`);
      return [...arms, ...random.list(0, 1, () => block())].join(' else ');
    }
    const name = `i${this.names++}`;
    const [loop, index] = random.pick(this.grammar.loops).map((text) => text.replaceAll('_', name));
    return this.fill(loop, scope, 1).replace(
      '{}',
      block({ ...scope, indices: [...scope.indices, index] }),
    );
  }

  private switch(scope: Scope, depth: number): string {
    const { random } = this;
    const labels = ['case 0:', 'case 1:', 'case -1: case 3:', 'case 1 + 1:', 'default:'];
    const sections = random.list(1, labels.length, () => {
      const [label] = labels.splice(random.below(labels.length), 1);
      const end = random.pick(['', 'break;', 'break;', 'if ($bool) break;']);
      return `${label}\n${this.statements(scope, depth - 1)} ${this.fill(end, scope, 1)}`;
    });
    return `switch (${this.expression('int', scope, 1)}) {\n${sections.join('\n')}\n}`;
  }

  private expression(type: string, scope: Scope, depth: number): string {
    const { random } = this;
    const choice = random.below(10);
    const isCompound = type === 'S' || type === 'array';
    if (depth <= 0 || choice === 0) {
      if (isCompound || random.below(4) > 0) return this.fill(`%${type}`, scope, 0);
      return `${type}(${random.pick(['0', '1', '2.5', type[0] === 'u' ? '3' : '-3', '0.25'])})`;
    }
    const calls = this.functions.filter((one) => one.type === type).map(({ call }) => call);
    if (choice === 1 && !isCompound)
      return this.fill(`($bool ? $${type} : $${type})`, scope, depth - 1);
    return this.fill(
      random.pick(choice < 4 && calls.length > 0 ? calls : this.grammar.forms[type]),
      scope,
      depth - 1,
    );
  }

  private fill(form: string, scope: Scope, depth: number): string {
    const { random } = this;
    return form.replace(/[$%]\w+|[#@~]/g, (hole) => {
      if (hole === '#') {
        const indices = [...this.grammar.indices, ...scope.indices, ...scope.indices];
        return this.fill(random.pick(indices), scope, 0);
      }
      if (hole === '@') return random.pick(['<', '<=', '>', '>=', '==', '!=']);
      if (hole === '~') return random.pick(['+', '-']);
      const type = hole.slice(1);
      if (hole[0] === '$') return this.expression(type, scope, depth);
      return random.pick(scope.variables.filter((one) => one.type === type)).name;
    });
  }
}

/** A program for a point at the centre of each pixel, which one stage or the other colours. */
export function generate(random: Random, size: number, version: GlslVersion): Sources {
  const grammar = GRAMMARS[version];
  const { header, output } = grammar;
  const [attribute, outgoing, incoming] = grammar.storage;
  const shader = header + new Generator(random, grammar).shader();
  const place =
    `gl_Position = vec4((pixel + 0.5) * ${(2 / size).toFixed(6)} - 1.0, 0, 1); ` +
    'gl_PointSize = 1.0;';
  const vertexMain = (more: string) => `${attribute} vec2 pixel;\nvoid main() { ${place} ${more} }`;
  const fragmentMain = (color: string) =>
    `${output.declaration}\nvoid main() { ${output.name} = ${color}; }`;
  return random.below(3) === 0
    ? {
        vertex: `${shader}\n${outgoing} vec4 color;\n${vertexMain('color = shade(pixel);')}`,
        fragment: `${header}${incoming} highp vec4 color; ${fragmentMain('color')}`,
      }
    : {
        vertex: header + vertexMain(''),
        fragment: `${shader}\n${fragmentMain('shade(floor(gl_FragCoord.xy))')}`,
      };
}
