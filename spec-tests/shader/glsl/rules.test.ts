import { describe, expect, it } from 'vitest';
import { compileAs, expectAccepted, expectRefused, HIGHP } from './support.ts';

/** What stands before `@` is at global scope, and the rest is the body of `main`. */
function shader(code: string): string {
  const [body, globals = ''] = code.split('@').reverse();
  return `${HIGHP} ${globals} void main() { ${body} }`;
}

function rules(
  title: string,
  accepted: string[],
  refused: string[][],
  stage: 'vertex' | 'fragment' = 'vertex',
) {
  describe(title, () => {
    it.each(accepted)('accepts %s', (code) => expectAccepted(shader(code), stage));
    it.each(refused)('refuses %s', (code, message) => expectRefused(shader(code), message, stage));
  });
}

rules(
  'names',
  [
    'int constructor, toString, hasOwnProperty, uint, centroid;',
    'float a; { int a; } if (true) bool a;',
    'struct S { float S; }; @ S S = S(1.0);',
    'float sin = 1.0;',
    'struct S { int a; }; S; float; float, b;',
  ],
  [
    ['a = 1;', "'a' : undeclared identifier"],
    ['int a = a;', 'undeclared'],
    ['int a; float a;', 'redefinition'],
    ['void f(int a) { int a; } @', 'redefinition'],
    ['for (int i = 0; i < 1; i++) { int i; }', 'redefinition'],
    ['float f; void f() {} @', 'redefinition'],
    ['if (true) int a; a;', 'undeclared'],
    ['float sin; sin(1.0);', 'a function is expected'],
    ['int class;', 'reserved word'],
    ['int gl_a;', 'reserved'],
    ['int webgl_a;', 'reserved'],
    ['struct S { int _webgl_a; };', 'reserved'],
    ['int a__b;', 'reserved'],
    ['gl_FragCoord;', 'undeclared'],
  ],
);

rules(
  'types and operators',
  [
    'mat2 m; vec2 v; v *= m; m *= m; m += 1.0; v = 1.0 / v; m++;',
    'struct S { int a; }; S(1) == S(2);',
    'vec4(mat2(1.0)); float(vec2(1)); vec3(vec2(1), vec4(1));',
    'vec4 v; v.zx = v.rr; (v).x = 1.0; v.wzyx[0] = 1.0;',
  ],
  [
    ['float a = 1;', "cannot convert from 'int' to 'float'"],
    ['1.0 + 1;', 'wrong operand types'],
    ['vec2(1) * mat3(1);', 'wrong operand types'],
    ['mat2(1) + vec2(1);', 'wrong operand types'],
    ['mat2 m; m *= vec2(1);', 'cannot convert'],
    ['vec2(1) < vec2(1);', 'wrong operand types'],
    ['-true;', 'wrong operand types'],
    ['!bvec2(true);', 'wrong operand types'],
    ['1 && true;', 'wrong operand types'],
    ['true ? 1 : 1.0;', 'wrong operand types'],
    ['if (1) {}', 'boolean expression expected'],
    ['5 % 2;', 'reserved'],
    ['int a; a <<= 1;', 'reserved'],
    ['vec3(1, 2);', 'not enough data'],
    ['vec2(1, 2, 3);', 'too many arguments'],
    ['mat3(mat2(1), 1.0);', 'no other argument'],
    ['vec2(1).z;', 'out of range'],
    ['vec4(1).xg;', 'illegal vector field'],
    ['float a; a.x;', 'needs a struct or a vector'],
    ['void a;', "'void'"],
  ],
);

rules(
  'l-values',
  ['varying float v; @ v = 1.0; v++;', 'void f(float a) { a = 1.0; } @'],
  [
    ['const int a = 1; a = 2;', 'l-value required'],
    ['uniform vec2 u; @ u.x++;', 'a uniform'],
    ['attribute float a; @ a = 1.0;', 'an attribute'],
    ['vec2 v; v.xx = v;', 'duplicate components'],
    ['float a; +a = 1.0;', 'l-value required'],
    ['void f(const int a) { a = 1; } @', 'a const parameter'],
    ['void f(out int a) {} @ f(1);', 'l-value required'],
    ['gl_DepthRange.near = 0.0;', 'built-in input'],
  ],
);

rules(
  'arrays and structs',
  [
    'const int n = 2; float a[n * int(sqrt(4.0))]; a[3];',
    'void f(inout float a[2]) {} @ float a[2]; f(a);',
    'struct A { int a; }; struct B { A a; }; struct C { B b; }; struct D { C c[2]; };',
  ],
  [
    ['float a[0];', 'greater than zero'],
    ['int n = 1; float a[n];', 'constant integer'],
    ['float a[];', "the array's size"],
    ['float[2] a;', 'after its name'],
    ['float a[2]; a[2];', 'out of range'],
    ['mat2 m; m[-1];', 'out of range'],
    ['float a[2]; a[0.0];', 'must be an int'],
    ['float a[2], b[2]; a = b;', 'cannot be assigned'],
    ['struct S { int a[1]; } s; s == s;', 'wrong operand types'],
    ['struct S { int a; } s; true ? s : s;', 'ternary'],
    ['struct S { int a; }; S s; { struct S { int a; }; S t = s; }', 'cannot convert'],
    ['struct S { int a; }; S(1.0);', "the field 'a'"],
    ['struct S { int a, a; };', 'duplicate field'],
    ['struct S { struct T { int a; } t; };', 'embedded'],
    ['struct S { int a; } s; s.length;', 'no such field'],
    [
      'struct A { int a; }; struct B { A a; }; struct C { B b; }; struct D { C c; }; struct E { D d; };',
      'limit of 4',
    ],
  ],
);

rules(
  'qualifiers',
  [
    'uniform float u; float a = u * 2.0, b = sin(a); @',
    'invariant varying float a; varying float b; invariant b; invariant gl_Position; @',
    'const float a = (1.0, true ? max(1.0, 2.0) : 0.0);',
  ],
  [
    ['const int a;', 'must be initialized'],
    ['int a = 1; const int b = a;', 'constant expression'],
    ['void f(const int a) { const int b = a; } @', 'constant expression'],
    ['uniform float u = 1.0; @', 'cannot be initialized'],
    ['attribute float a; float b = a; @', 'global variable initializers'],
    ['float f() { return 1.0; } float b = f(); @', 'global variable initializers'],
    ['float b = gl_DepthRange.far; @', 'global variable initializers'],
    ['uniform float u;', 'global scope'],
    ['attribute int a; @', 'cannot be int'],
    ['attribute float a[2]; @', 'cannot be an array'],
    ['struct S { float a; }; varying S s; @', 'cannot be S'],
    ['sampler2D s;', 'must be a uniform'],
    ['invariant uniform float u; @', 'only a varying'],
    ['uniform float u; invariant u; @', 'cannot be qualified as invariant'],
    ['highp varying float v; @', 'syntax error'],
    ['highp bool b;', 'no precision qualifier'],
    ['precision highp vec2;', 'default precision'],
  ],
);

rules(
  'functions',
  [
    'float f(float); float f(float a) { return a; } int f(int a) { return a; } @ f(1); f(1.0);',
    'float sin(int a) { return 0.0; } @ sin(1); sin(1.0);',
    'void never(); void f(void) {} @ f(void);',
  ],
  [
    ['sin(1);', 'no matching overloaded function found for (int)'],
    ['float sin(float a) { return a; } @', 'cannot be redefined'],
    ['void f(const void) {} @', 'void takes no qualifier'],
    ['void f(in void); @', 'void takes no qualifier'],
    ['void f() {} void f() {} @', 'already has a body'],
    ['void f(); void f(); @', 'duplicate function prototype'],
    ['void f(); int f() { return 1; } @', 'another return type'],
    ['void f(int a); void f(out int a) {} @', 'other parameter qualifiers'],
    ['void f(); @ f();', 'never defined'],
    ['void f(); void g() { f(); } void f() { g(); } @', 'recursion is not allowed: f -> g -> f'],
    ['int f() {} @', 'does not return a value'],
    ['int f() { return; } @', 'returns int, not void'],
    ['return 1;', 'void function'],
    ['void f();', 'global scope'],
    ['void f(out sampler2D s) {} @', 'output parameters'],
    ['struct S { sampler2D t; int a; }; void f(S s) { s.a = 1; } @', 'holds a sampler'],
    ['uniform sampler2D s; @ texture2D(s, vec2(0), 1.0);', 'no matching'],
    ['break;', 'only allowed in loops'],
    ['discard;', 'fragment shaders only'],
  ],
);

rules(
  'Appendix A',
  [
    'const float n = 2.0; for (float i = n; i >= -n; i -= n / 4.0) {}',
    'vec4 v; for (int i = 0; i != 2; ++i) v[i * 2 + int(abs(float(i)))];',
    'uniform vec4 u[4]; uniform int i; @ u[i];',
  ],
  [
    ['while (true) {}', 'only for loops'],
    ['do {} while (true);', 'only for loops'],
    ['int i; for (i = 0; i < 1; i++) {}', 'declaring one index'],
    ['for (int i = 0, j = 0; i < 1; i++) {}', 'declaring one index'],
    ['for (bool i = true; i == true; i++) {}', 'an int or a float'],
    ['int n = 0; for (int i = n; i < 1; i++) {}', 'initialized with a constant'],
    ['int n = 0; for (int i = 0; i < n; i++) {}', 'only a constant int'],
    ['for (int i = 0; 1 > i; i++) {}', 'compare its index'],
    ['for (int i = 1; i < 9; i *= 2) {}', 'step its index'],
    ['for (int i = 0; i < 1; i++) i++;', 'a loop index'],
    ['void f(inout int a) {} @ for (int i = 0; i < 1; i++) f(i);', 'a loop index'],
    ['int f() { return 1; } @ vec4 v; v[f()];', 'index expression must be constant'],
    ['vec4 v; int i = 0; v[i];', 'index expression must be constant'],
    ['uniform sampler2D s[2]; uniform int i; @ s[i];', 'index expression must be constant'],
    ['uniform mat2 m[2]; uniform int i; @ m[i][i];', 'index expression must be constant'],
  ],
);

rules(
  'fragment shaders',
  ['invariant gl_FragColor; invariant gl_FragData; @ gl_FragData[0] = gl_FragCoord;'],
  [
    ['attribute float a; @', 'vertex shaders only'],
    ['varying float v; @ v = 1.0;', 'a varying in a fragment shader'],
    ['uniform vec4 u[4]; uniform int i; @ u[i];', 'index expression must be constant'],
    ['gl_FragColor = vec4(0); gl_FragData[0] = vec4(0);', 'cannot use both'],
    ['gl_FragData[1] = vec4(0);', 'out of range'],
    ['invariant gl_FrontFacing; @', 'cannot be qualified'],
    ['uniform sampler2D s; @ texture2DLod(s, vec2(0), 1.0);', 'no matching'],
    ['dFdx(1.0);', 'GL_OES_standard_derivatives'],
  ],
  'fragment',
);

describe('precision', () => {
  it('has no default for floats in a fragment shader', () => {
    expectRefused('void main() { vec2 a; }', 'No precision specified for (float)', 'fragment');
    expectAccepted('void main() { int a; lowp vec2 b = vec2(1.0); }', 'fragment');
  });

  it('keeps a default to its scope', () => {
    expectRefused(
      'void main() { { precision lowp float; float a; } float b; }',
      'No precision',
      'fragment',
    );
  });
});

describe('the log', () => {
  it('has a line for each error, as in browsers', () => {
    const { log, diagnostics } = compileAs(
      'vertex',
      'void main() {\n  int a = x;\n  a = 1;\n  a = y;\n}',
    );
    expect(log).toBe(
      "ERROR: 0:2: 'x' : undeclared identifier\nERROR: 0:4: 'y' : undeclared identifier\n",
    );
    expect(diagnostics[1]).toMatchObject({ severity: 'error', line: 4, column: 7 });
  });

  it('is empty for a good shader', () => {
    expect(compileAs('vertex', 'void main() {}').log).toBe('');
  });

  it.each(['', 'void f() {}', 'void main();', 'int main() { return 1; }'])(
    'asks for a main in %j',
    (source) => {
      const { unit, log } = compileAs('vertex', source);
      expect(unit).toBeNull();
      expect(log).toMatch(/^ERROR: 0:1: /);
    },
  );
});
