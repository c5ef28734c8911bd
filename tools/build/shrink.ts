import { transform } from 'esbuild';

/**
 * Shortens a script's white space and local names. What it declares at its top level keeps its name,
 * as do methods, so stack traces and profiles stay readable.
 */
export async function shrink(script: string): Promise<string> {
  const { code } = await transform(script.replace(SELF_NAMED_CLASS, withOuterName), {
    minifyWhitespace: true,
    minifyIdentifiers: true,
    // Node prints the whole line of an uncaught error.
    lineLimit: 200,
  });
  return code;
}

/** esbuild gives a class that refers to itself an inner name, which is a local one. */
const SELF_NAMED_CLASS = /(?<=^\S.*)\b([\w$]+) = class (_[\w$]+) (.*\{\n[\s\S]*?\n)\}/gm;
const STATIC_INITIALIZER = /^ {2}static (\{|\S+ =)/m;

function withOuterName(_: string, outer: string, inner: string, rest: string): string {
  // While a static initializer runs, only the inner name has a value.
  if (STATIC_INITIALIZER.test(rest)) {
    const naming = `static { Object.defineProperty(this, "name", { value: "${outer}" }); }`;
    return `${outer} = class ${inner} ${rest}${naming}}`;
  }
  return `${outer} = class ${rest.replace(new RegExp(`\\b${inner}\\b`, 'g'), outer)}}`;
}
