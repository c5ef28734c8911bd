/**
 * Random valid GLSL. Every value is kept to a small multiple of a quarter, so that arithmetic is
 * exact and two implementations take the same branches. Only alpha sees inexact functions.
 */
import type { Random } from '../fuzz/search.ts';

export interface Sources {
  vertex: string;
  fragment: string;
}

/** The values of `uniform vec4 u[3]`. */
export const UNIFORM_VALUES = [1, -2, 0.5, 3, 0, 2.25, -1, 4, -0.75, 1, 2, -3];

/**
 * Expressions by type. `$type` is an expression, `%type` a variable, `#` an index, `@` a comparison
 * and `~` a plus or a minus. `q` brings a value back into range.
 */
const FORMS: Record<string, string[]> = {
  float: [
    ...[
      'q($float ~ $float)',
      'q($float * $float)',
      'q($float / 2.0)',
      '(- $float)',
      'float($int)',
      'float($bool)',
    ],
    ...[
      '$vec3.z',
      '$vec4[#]',
      '$mat2[#].y',
      '%S.x',
      '%array[#]',
      'q(dot($vec3, $vec3))',
      'mod($float, 4.0)',
    ],
    ...[
      'min($float, $float)',
      'step($float, $float)',
      'sign($float)',
      'fract($float)',
      'ceil($float)',
    ],
  ],
  int: [
    ...['q($int ~ $int)', 'q($int * $int)', '($int / 3)', '(- $int)', 'int($float)', 'int($bool)'],
    ...['$ivec2.y', '$ivec2[#]', '%S.n'],
  ],
  bool: [
    ...[
      '($float @ $float)',
      '($int @ $int)',
      '($bool && $bool)',
      '($bool || $bool)',
      '($bool ^^ $bool)',
    ],
    ...[
      '(! $bool)',
      '($vec2 == $vec2)',
      '($mat2 != $mat2)',
      '($S == $S)',
      'any($bvec3)',
      'all($bvec3)',
      'bool($int)',
    ],
  ],
  vec2: [
    'q($vec2 ~ $float)',
    'q($mat2 * $vec2)',
    'q($vec2 * $mat2)',
    '$vec4.wy',
    '$mat2[#]',
    'vec2($ivec2)',
    '%S.v',
  ],
  vec3: [
    ...[
      'vec3($vec2, $float)',
      'q(cross($vec3, $vec3))',
      'q($mat3 * $vec3)',
      '$vec2.yxy',
      'vec3($bvec3)',
    ],
    ...['q(mix($vec3, $vec3, $float))', 'faceforward($vec3, $vec3, $vec3)', 'max($vec3, $float)'],
  ],
  vec4: [
    'u[#]',
    'vec4($mat2)',
    'vec4($int, $vec3)',
    'q($vec4 * $vec4)',
    'abs($vec4).bgra',
    'clamp($vec4, -1.0, 2.0)',
  ],
  ivec2: ['ivec2($vec3)', 'q($ivec2 * $int)', 'q($ivec2 ~ $ivec2)', 'ivec2($bool, $float)'],
  bvec3: ['lessThan($vec3, $vec3)', 'not($bvec3)', 'equal($bvec3, $bvec3)', 'bvec3($vec4)'],
  mat2: [
    'mat2($vec4)',
    'mat2($float)',
    'mat2($mat3)',
    'q($mat2 * $mat2)',
    'q(matrixCompMult($mat2, $mat2))',
    'q($float ~ $mat2)',
  ],
  mat3: ['mat3($mat2)', 'mat3($vec3, $vec2, $vec4)', '(- $mat3)'],
  S: ['S($float, $int, $vec2)'],
};

const TYPES = Object.keys(FORMS);

const ASSIGNMENTS = [
  ...TYPES.map((type) => `%${type} = $${type};`),
  ...[
    '%vec4.zx = $vec2;',
    '%vec3[#] = $float;',
    '%vec4.wzy[#] = $float;',
    '%mat2[#] = $vec2;',
    '%mat3[#][#] = $float;',
  ],
  ...[
    '%array[#] = $float;',
    '%S.v.y = $float;',
    '%S.n = $int;',
    '%int++;',
    '--%vec2;',
    '%float += $float;',
  ],
  ...['$bool && ++%float > 1.0;', '$bool ? %int-- : %int++;', '%vec2 *= mat2(0, 1, -1, 0);'],
];

const INEXACT = [
  ...[
    'sin($float)',
    'cos($float)',
    'atan($float)',
    // The offset avoids -0, whose angle SwiftShader takes to be a whole turn.
    'atan($float + 0.1, 0.1 + abs($float))',
    'asin(fract($float))',
  ],
  ...[
    'exp(- abs($float))',
    'log(1.0 + abs($float)) / 4.0',
    'pow(0.1 + fract($float), 2.5)',
    'inversesqrt(1.0 + abs($float))',
  ],
  ...['normalize($vec3 + 0.1).y', 'length($vec2) / 32.0', 'smoothstep(-3.0, 5.0, $float)'],
];

/** How each type goes into the colour, as a `vec3`. */
const DIGESTS: Record<string, string> = {
  float: 'vec3(_)',
  int: 'vec3(_)',
  bool: 'vec3(_)',
  vec2: '_.xyx',
  vec3: '_',
  vec4: '_.xyz + _.w',
  ivec2: 'vec3(_.xyy)',
  bvec3: 'vec3(_)',
  mat2: 'vec3(_) + _[1].y',
  mat3: '_[0] + _[1].yzx + _[2].zxy',
  S: 'vec3(_.x, _.v) + float(_.n)',
  array: 'vec3(_[0], _[1], _[2])',
};

const PRELUDE = `precision highp float;
precision highp int;
#define Q(T) T q(T x) { return floor(clamp(x, -16.0, 16.0) * 4.0) / 4.0; }
Q(float) Q(vec2) Q(vec3) Q(vec4)
int q(int x) { return x > 16 ? 16 : x < -16 ? -16 : x; }
ivec2 q(ivec2 x) { return ivec2(q(x.x), q(x.y)); }
mat2 q(mat2 x) { return mat2(q(x[0]), q(x[1])); }
struct S { float x; int n; vec2 v; };
uniform vec4 u[3];
varying vec4 color;`;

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

  constructor(private readonly random: Random) {}

  /** Defines `vec4 shade(vec2 p)`, where `p` is the pixel. */
  shader(): string {
    const functions = this.random.list(0, 3, () => this.function());
    const scope = this.newScope(null);
    const body = this.declarations(scope) + this.statements(scope, 3);
    const digest = scope.variables.map(
      ({ name, type }) => `d = mod(d.yzx * 3.0 + ${DIGESTS[type].replaceAll('_', name)}, 16.0);`,
    );
    const alpha = `0.5 + 0.3 * ${this.fill(this.random.pick(INEXACT), scope, 0)}`;
    const shade =
      `vec4 shade(vec2 p) {\n${body}\n` +
      `vec3 d;\n${digest.join('\n')}\nreturn vec4(d / 16.0, ${alpha});\n}`;
    return [PRELUDE, ...functions, shade].join('\n');
  }

  private newScope(result: string | null): Scope {
    return { variables: [], indices: [], result };
  }

  /** Gives the scope a variable of every type, each of which depends on `p`. */
  private declarations(scope: Scope): string {
    const starts: Record<string, string> = {
      S: 'S(p.x, 2, p.yx)',
      mat2: 'mat2(p, -p.y, 1)',
      bool: 'p.x < p.y',
    };
    const declared = TYPES.map((type) => {
      const start = starts[type] ?? `${type}(${this.random.pick(['p.x', 'p.y', 'p.x - p.y'])})`;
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
    const [type, given] = [random.pick(TYPES), random.pick(TYPES)];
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
      const type = random.pick(TYPES);
      const value = this.expression(type, scope, 2);
      return `${type} ${this.declare(scope, type)} = ${value};`;
    }
    if (choice === 1 && scope.indices.length > 0)
      return `${condition()} ${random.pick(['break', 'continue'])};`;
    if (choice === 2 && scope.result)
      return `${condition()} return ${this.expression(scope.result, scope, 1)};`;
    if (choice === 3 && this.procedures.length > 0)
      return this.fill(random.pick(this.procedures), scope, 1);
    if (choice < 8) return this.fill(random.pick(ASSIGNMENTS), scope, 2);
    if (choice < 10) {
      const arms = random.list(1, 3, () => `${condition()} ${block()}`);
      return [...arms, ...random.list(0, 1, () => block())].join(' else ');
    }
    const name = `i${this.names++}`;
    const [header, index] = random
      .pick([
        ['int _ = 0; _ < 2; _++', '_'],
        ['int _ = 1; _ >= 0; --_', '1 - _'],
        ['int _ = 0; _ != 12; _ += 2', '_ / 6'],
        ['float _ = 0.5; _ <= 1.5; _ += 0.5', 'int(_)'],
      ])
      .map((text) => text.replaceAll('_', name));
    return `for (${header}) ${block({ ...scope, indices: [...scope.indices, index] })}`;
  }

  private expression(type: string, scope: Scope, depth: number): string {
    const { random } = this;
    const choice = random.below(10);
    if (depth <= 0 || choice === 0) {
      if (type === 'S' || random.below(4) > 0) return this.fill(`%${type}`, scope, 0);
      return `${type}(${random.pick(['0', '1', '2.5', '-3', '0.25'])})`;
    }
    const calls = this.functions.filter((one) => one.type === type).map(({ call }) => call);
    if (choice === 1 && type !== 'S')
      return this.fill(`($bool ? $${type} : $${type})`, scope, depth - 1);
    return this.fill(
      random.pick(choice < 4 && calls.length > 0 ? calls : FORMS[type]),
      scope,
      depth - 1,
    );
  }

  private fill(form: string, scope: Scope, depth: number): string {
    const { random } = this;
    return form.replace(/[$%]\w+|[#@~]/g, (hole) => {
      if (hole === '#') return random.pick(['0', '1', ...scope.indices, ...scope.indices]);
      if (hole === '@') return random.pick(['<', '<=', '>', '>=', '==', '!=']);
      if (hole === '~') return random.pick(['+', '-']);
      const type = hole.slice(1);
      if (hole[0] === '$') return this.expression(type, scope, depth);
      return random.pick(scope.variables.filter((one) => one.type === type)).name;
    });
  }
}

/** A program for a point at the centre of each pixel, which one stage or the other colours. */
export function generate(random: Random, size: number): Sources {
  const shader = new Generator(random).shader();
  const place =
    `gl_Position = vec4((pixel + 0.5) * ${(2 / size).toFixed(6)} - 1.0, 0, 1); ` +
    'gl_PointSize = 1.0;';
  const vertexMain = (more: string) => `attribute vec2 pixel;\nvoid main() { ${place} ${more} }`;
  return random.below(3) === 0
    ? {
        vertex: `${shader}\n${vertexMain('color = shade(pixel);')}`,
        fragment: 'varying highp vec4 color; void main() { gl_FragColor = color; }',
      }
    : {
        vertex: vertexMain(''),
        fragment: `${shader}\nvoid main() { gl_FragColor = shade(floor(gl_FragCoord.xy)); }`,
      };
}
