import type { Shader, SharedWord, Statement, Value } from './types.ts';
import { hasBody } from './walk.ts';

/** A listing of a shader for people to read. */
export function printShader({ stage, body, outputs }: Shader): string {
  const ids = new Map<object, number>();
  const id = (item: object): number => {
    if (!ids.has(item)) ids.set(item, ids.size);
    return ids.get(item) ?? 0;
  };
  const name = (value: Value): string =>
    value.kind === 'constant' ? `${value.value}${value.type[0]}` : `%${id(value)}`;
  const list = (values: readonly Value[] | null): string =>
    values ? `(${values.map(name).join(', ')})` : 'never';
  const place = ({ offset, index }: { offset: number; index: Value | null }): string =>
    `[${offset}${index ? ` + ${name(index)}` : ''}]`;
  const shared = (word: SharedWord): string =>
    `${word.memory === 'workgroup' ? word.memory : `buffer${word.memory}`}${place(word)}`;

  const describe = (item: Statement): string => {
    switch (item.kind) {
      case 'operation':
        return `${item.operator}${list(item.operands)}`;
      case 'input':
        return [
          `input ${item.slot}`,
          ...(['flat', 'linear', 'centroid', 'atSample'] as const).filter((how) => item[how]),
        ].join(' ');
      case 'system':
        return item.name;
      case 'uniform':
        return `${item.buffer === 'uniforms' ? item.buffer : `buffer${item.buffer}`}${place(item)}`;
      case 'size':
        return `size ${item.of} of ${item.binding}`;
      case 'load':
        return `var${id(item.variable)}${place(item)}`;
      case 'read':
        return shared(item);
      case 'write':
        return `${shared(item)} = ${name(item.value)}`;
      case 'atomic':
        return `atomic ${item.operator} of ${shared(item)} with ${list(item.operands)}`;
      case 'writeTexel':
        return `texture${item.binding}${list(item.coordinates)} = ${list(item.channels)}`;
      case 'barrier':
        return item.kind;
      case 'channel':
        return `sample${id(item.sample)}.${'rgba'[item.channel]}`;
      case 'sample':
        return (
          `sample${id(item)} = ` +
          `texture${item.binding}${list(item.coordinates)} ${item.mode}${list(item.detail)}`
        );
      case 'declare':
        return `declare var${id(item.variable)}[${item.variable.length}]`;
      case 'store':
        return `var${id(item.variable)}${place(item)} = ${name(item.value)}`;
      case 'discard':
        return `discard if ${name(item.condition)}`;
      case 'block':
        return `${list(item.results)} = block${id(item)}, ending with ${list(item.values)}`;
      case 'branch':
        return `if ${name(item.condition)}, leave block${id(item.target)} with ${list(item.values)}`;
      case 'loop':
        return `loop ${list(item.carried)} = ${list(item.initial)}, then ${list(item.next)}`;
    }
  };
  const lines = (statements: readonly Statement[], indent: string): string[] =>
    statements.flatMap((item) => {
      const result =
        'type' in item && item.kind !== 'sample' ? `${name(item)}: ${item.type} = ` : '';
      const line = `${indent}${result}${describe(item)}`;
      return hasBody(item) ? [line, ...lines(item.body, `${indent}  `)] : [line];
    });

  const listing = lines(body, '  ');
  const results = [...outputs].map(([output, value]) => `  ${output} = ${name(value)}`);
  return [`${stage} shader`, ...listing, ...results].join('\n');
}
