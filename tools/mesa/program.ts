/** Writes recorded OpenGL calls as a C program for OSMesa. */

type TypedArray = ArrayBufferView & Iterable<number> & { length: number };
type Argument = number | null | number[] | TypedArray;

export interface Call {
  readonly name: string;
  readonly args: readonly Argument[];
  /** Where the call leaves what it was asked for. */
  readonly answer: 'array' | 'result' | null;
  readonly checksError: boolean;
}

const C_TYPES: Record<string, string> = {
  Uint8Array: 'GLubyte',
  Int16Array: 'GLshort',
  Uint16Array: 'GLushort',
  Int32Array: 'GLint',
  Uint32Array: 'GLuint',
  Float32Array: 'GLfloat',
  Float64Array: 'GLdouble',
};

/** A plain array takes its type from the name of the call. */
function elementType(call: string, array: number[] | TypedArray): string {
  if (!Array.isArray(array)) return C_TYPES[array.constructor.name];
  return /fv?$/.test(call) ? 'GLfloat' : /iv$/.test(call) ? 'GLint' : 'GLdouble';
}

function statement({ name, args, answer, checksError }: Call, index: number): string {
  const lines: string[] = [];
  const operands = args.map((arg, at) => {
    if (arg === null || typeof arg === 'number') return String(arg ?? 'NULL');
    lines.push(`static ${elementType(name, arg)} a${at}[] = {${[...arg].join(', ')}};`);
    return `a${at}`;
  });
  const call = `${name}(${operands.join(', ')})`;
  lines.push(answer === 'result' ? `printf("${index} ${name} %d\\n", ${call});` : `${call};`);
  if (answer === 'array') lines.push(`PRINT("${index} ${name}", ${operands.at(-1)});`);
  if (checksError) lines.push(`check(${index});`);
  return `  { ${lines.join(' ')} }`;
}

/** It prints the lines that `runScene` gives, and writes its RGBA rows, top first, to `argv[1]`. */
export function programOf(calls: readonly Call[], size: number): string {
  return `#include <GL/osmesa.h>
#include <stdio.h>

#define PRINT(label, array) do { \\
  printf(label); \\
  for (size_t i = 0; i < sizeof array / sizeof *array; i++) printf(" %.10g", (double) array[i]); \\
  printf("\\n"); \\
} while (0)

static void check(int call) {
  GLenum error = glGetError();
  if (error) printf("%d error %u\\n", call, error);
}

static GLubyte pixels[${size}][${size} * 4];

int main(int argc, char **argv) {
  OSMesaContext context = OSMesaCreateContextExt(OSMESA_RGBA, 24, 8, 0, NULL);
  if (argc != 2 || !context || !OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, ${size}, ${size})) return 1;
  printf("%s, %s\\n", glGetString(GL_VERSION), glGetString(GL_RENDERER));
${calls.map(statement).join('\n')}
  glFinish();
  FILE *file = fopen(argv[1], "wb");
  for (int y = ${size} - 1; file && y >= 0; y--) fwrite(pixels[y], sizeof pixels[y], 1, file);
  return !file || fclose(file);
}
`;
}
