/**
 * Compares the public surface with docs/api-report.txt: every export of every entry point, and each
 * type that those mention. With --update it rewrites the report.
 */
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isIdentifier, isModuleDeclaration, type Node } from 'typescript/ast';
import { API, type Symbol as Declared, type Project, SymbolFlags } from 'typescript/sync';
import { ENTRIES, ROOT } from './build/entries.ts';
import { buildTypes } from './build/types.ts';

const REPORT = join(ROOT, 'docs/api-report.txt');
const TITLES: Record<string, string> = {
  index: 'cpugl',
  'gl-classes': 'cpugl/src/javascript/webgl-*',
};
const entries = ENTRIES.filter(
  ({ kind, substitute }) => !['command', 'deferred', 'script'].includes(kind) && !substitute,
);

function* descendants(node: Node): Generator<Node> {
  for (const child of node.childrenIter()) {
    yield child;
    yield* descendants(child);
  }
}

function statementOf(node: Node): Node {
  return node.parent.parent ? statementOf(node.parent) : node;
}

function tidy(declaration: string): string {
  return declaration
    .replace(/^\s*\/\*\*[\s\S]*?\*\/\n/gm, '')
    .replace(/^(export )?(declare )?/, '')
    .replace(/import\(["'][^"']*["']\)\./g, '');
}

function surfaceOf({ program, checker }: Project, folder: string, path: string): string {
  const file = program.getSourceFile(path);
  const module = file && checker.getSymbolAtLocation(file);
  if (!module) throw new Error(`${path} is not a module`);
  const resolve = (symbol: Declared) =>
    symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const statementsOf = (symbol: Declared | undefined) =>
    (symbol ? resolve(symbol).declarations : []).flatMap((handle) => {
      const isOurs = handle.path.toLowerCase().startsWith(folder.toLowerCase());
      const node = isOurs ? handle.resolve() : undefined;
      return node?.parent ? [statementOf(node)] : [];
    });

  const symbols = checker.getExportsOfModule(module);
  const exported = new Set(symbols.flatMap(statementsOf));
  const statements = new Set([...exported, ...file.statements.filter(isModuleDeclaration)]);
  // The set grows as it is walked, until no declaration mentions a new one.
  for (const statement of statements) {
    const mentioned = checker.getSymbolAtLocation([...descendants(statement)].filter(isIdentifier));
    for (const other of mentioned.flatMap(statementsOf)) statements.add(other);
  }
  const renamed = symbols
    .filter((symbol) => resolve(symbol).name !== symbol.name)
    .map((symbol) => `export { ${resolve(symbol).name} as ${symbol.name} };\n`);
  const declarations = Array.from(
    statements,
    (statement) => `${exported.has(statement) ? 'export ' : ''}${tidy(statement.getText())}\n`,
  );
  return [...renamed, ...declarations].sort().join('');
}

async function currentReport(): Promise<string> {
  mkdirSync(join(ROOT, 'out'), { recursive: true });
  const folder = mkdtempSync(join(ROOT, 'out/api-'));
  const api = new API({ cwd: folder });
  try {
    const files = await buildTypes(entries);
    files.set('tsconfig.json', JSON.stringify({ compilerOptions: { module: 'nodenext' } }));
    for (const [file, text] of files) {
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      writeFileSync(join(folder, file), text);
    }
    const snapshot = api.createSnapshot({ openProjects: [join(folder, 'tsconfig.json')] });
    const [project] = snapshot.getProjects();
    const sections = entries.map(({ name, source }) => {
      const path = join(folder, source.replace(/^src(.*)\.ts$/, 'types$1.d.cts'));
      const title = TITLES[name] ?? `cpugl/${name}`;
      return `==== ${title} ====\n${surfaceOf(project, folder, path)}`;
    });
    return ['Made by `npm run api -- --update`. CI compares it.\n', ...sections].join('\n');
  } finally {
    api.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

function linesOnlyIn(text: string, other: string, mark: string): string[] {
  const known = new Set(other.split('\n'));
  return text.split('\n').flatMap((line) => (known.has(line) ? [] : [`${mark} ${line}`]));
}

const current = await currentReport();
if (process.argv.includes('--update')) writeFileSync(REPORT, current);
const recorded = existsSync(REPORT) ? readFileSync(REPORT, 'utf8') : '';
if (current === recorded) {
  console.log('The public surface is as docs/api-report.txt says.');
} else {
  const changes = [...linesOnlyIn(recorded, current, '-'), ...linesOnlyIn(current, recorded, '+')];
  console.error(changes.join('\n'));
  console.error('The public surface has changed. If that is meant: npm run api -- --update');
  process.exitCode = 1;
}
