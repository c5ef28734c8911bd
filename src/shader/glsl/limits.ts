/** Where the front end refuses a shader, so that no source can exhaust time, memory or stack. */
export const COMPILER_LIMITS = {
  /** Characters in one source. */
  sourceLength: 8_000_000,
  /** Tokens read, those that macros produce included. */
  tokens: 2_000_000,
  /** Macro calls inside the arguments of macro calls. */
  macroNesting: 200,
  /** Parentheses, operators and statements inside each other. */
  nesting: 300,
  /** The depth of an expression's tree, which a chain like `a + b + c` adds to. */
  expressionDepth: 1024,
  /** Structs inside structs. WebGL sets this one. */
  structNesting: 4,
  /** Scalars and samplers in one array or struct. */
  typeComponents: 65_536,
  /** Parameters of one function. */
  parameters: 255,
  /** Functions that call each other in a chain. */
  callDepth: 256,
  /** The depth of statements and expressions together, once calls are inlined. */
  inlinedDepth: 1200,
  /** Components that folding constants handles; and, apart from those, that inlining handles. */
  work: 4_000_000,
  /** Errors and warnings in one log. */
  diagnostics: 100,
} as const;
