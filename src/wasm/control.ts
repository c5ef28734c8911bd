/** Structured control flow and mutable variables for generated code. */
import { unsigned } from './bytes.ts';
import { emit, type Node, recording, Scope, typeOf } from './graph.ts';
import { control, I32, type Instruction, i32, v128 } from './instructions.ts';
import { type Word, type WordLike, word } from './word.ts';

/** Jumping to a block's label leaves it; jumping to a loop's starts it again. */
export type Label = Scope;

function inside(scope: Scope, build: (label: Label) => void): void {
  const current = recording();
  const outer = current.scope;
  current.scope = scope;
  scope.open = true;
  build(scope);
  scope.open = false;
  current.scope = outer;
}

function newScope(isLoop = false): Scope {
  return new Scope(recording().scope, isLoop);
}

/** Writes a block or loop. Its scope must be directly inside the current one. */
export function enclose(start: Instruction, scope: Scope, build: (label: Label) => void): void {
  emit(start);
  inside(scope, build);
  emit(control.end);
}

export function block(build: (exit: Label) => void): void {
  enclose(control.block, newScope(), build);
}

/** Runs once, and again whenever it jumps to its label. */
export function loop(build: (again: Label) => void): void {
  enclose(control.loop, newScope(true), build);
}

export function when(condition: Word, then: () => void, otherwise?: () => void): void {
  emit(control.if, [condition.node]);
  inside(newScope(), then);
  if (otherwise) {
    emit(control.else);
    inside(newScope(), otherwise);
  }
  emit(control.end);
}

export function jump(label: Label, condition?: Word): void {
  const depth = unsigned(recording().scope.depth - label.depth);
  if (condition) emit(control.brIf, [condition.node], depth);
  else emit(control.br, [], depth);
}

export function returnIf(condition: Word): void {
  when(condition, () => emit(control.return));
}

function repeatWhile(condition: () => Word, build: () => void): void {
  when(condition(), () =>
    loop((again) => {
      build();
      jump(again, condition());
    }),
  );
}

/** Counts from `start` while below `end`; both are without sign, so they may be addresses. */
export function forRange(
  start: WordLike,
  end: WordLike,
  step: WordLike,
  build: (at: Word) => void,
): void {
  const counter = new Variable(word(start));
  repeatWhile(
    () => counter.value.below(end),
    () => {
      const at = counter.value;
      build(at);
      counter.value = at.add(step);
    },
  );
}

interface Storable<T> {
  readonly parts: readonly Node[];
  like(parts: readonly Node[]): T;
}

/** It has as many parts as its first value, and lives until the end of the block that makes it. */
export class Variable<T extends Storable<T>> {
  private readonly definitions: Node[];

  constructor(private readonly initial: T) {
    this.definitions = initial.parts.map((part) => emit(control.localSet, [part]));
  }

  get value(): T {
    const read = typeOf(this.initial.parts[0]) === I32 ? i32.get : v128.get;
    return this.initial.like(
      this.definitions.map((definition) => {
        const node = emit(read);
        node.variable = definition;
        return node;
      }),
    );
  }

  set value({ parts }: T) {
    if (parts.length > this.definitions.length) throw new Error('a variable is too narrow');
    for (const [at, definition] of this.definitions.entries()) {
      emit(control.localSet, [parts[at] ?? parts[0]]).variable = definition;
    }
  }
}

/** The values of one arm or the other. */
export function choose<T extends Storable<T>>(
  condition: Word,
  blank: readonly T[],
  then: () => readonly T[],
  otherwise: () => readonly T[],
): T[] {
  const results = blank.map((value) => new Variable(value));
  when(
    condition,
    () => assign(results, then()),
    () => assign(results, otherwise()),
  );
  return valuesOf(results);
}

export function assign<T extends Storable<T>>(
  variables: readonly Variable<T>[],
  values: readonly T[],
): void {
  for (const [at, variable] of variables.entries()) variable.value = values[at];
}

export function valuesOf<T extends Storable<T>>(variables: readonly Variable<T>[]): T[] {
  return variables.map((variable) => variable.value);
}
