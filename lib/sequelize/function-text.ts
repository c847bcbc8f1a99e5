import { childAt } from '../json-schema/pointer';
import { toArray } from '../support/objects';
import type { ModelInternals } from './internals';

// What the text of a user's function tells about it. Hooks and setters may hash, send mail or query, so they are
// never run. The answers are guesses, and each caller errs on the safe side.

const NAME = String.raw`([\p{L}\p{N}_$]+)`;
const QUOTED = String.raw`\s*['"\x60]([^'"\x60]+)['"\x60]\s*`;
const ASSIGNMENT = new RegExp(
  String.raw`(?:(?:\.${NAME}|\[${QUOTED}\])\s*(\|\||\?\?)?=(?![=>])|\.set(?:DataValue)?\(${QUOTED},)([^;\n]*)`,
  'gu',
);
const USE_OF_THIS = new RegExp(
  String.raw`\b(?:this|super)\b(?:\??\.(?:get(?:DataValue)?\(${QUOTED}[,)]|(?:dataValues\??\.)?${NAME})|\[${QUOTED}\])?`,
  'gu',
);

export interface Assignment {
  readonly name: string;
  /** Whether it only rewrites the value that is there, as `row.name = row.name.trim()` does. */
  readonly rewrites: boolean;
}

/** The properties that a function assigns to, directly or through `set`. */
export function assignmentsIn(code: unknown): Assignment[] {
  return [...String(code).matchAll(ASSIGNMENT)].map(([, dotted, indexed, fallback, set, value = '']) => {
    const name = dotted ?? indexed ?? set ?? '';
    return { name, rewrites: !fallback && value.includes(name) && !/\|\||\?\?/.test(value) };
  });
}

/** The members of `this` that a function reads, or undefined if it uses `this` in another way too. */
export function readsOf(code: unknown): string[] | undefined {
  const text = String(code);
  const names = [...text.matchAll(USE_OF_THIS)].map(([, got, dotted, indexed]) => got ?? dotted ?? indexed);
  return text.includes('[native code]') || names.includes(undefined) ? undefined : (names as string[]);
}

/** The properties that a function removes with `delete`. */
export function deletionsIn(code: unknown): string[] {
  const deletions = String(code).matchAll(new RegExp(String.raw`\bdelete [\w$.]+(?:\.${NAME}|\[${QUOTED}\])`, 'gu'));
  return [...deletions].map(([, dotted, indexed]) => dotted ?? indexed ?? '');
}

/** The functions that run at some hooks of a model, those of its Sequelize instance included. */
export function hooksOf(model: ModelInternals, events: readonly string[]): unknown[] {
  const tables = [model.options.hooks, model.sequelize.options.hooks];
  const hooks = tables.flatMap((table) => events.flatMap((event) => toArray(childAt(table, event))));
  return hooks.map((hook) => {
    const run = (childAt(hook, 'fn') ?? hook) as { name: string };
    // sequelize-typescript binds a static method, and a bound function has no text.
    return (run.name.startsWith('bound ') ? (Reflect.get(model, run.name.slice(6)) as unknown) : undefined) ?? run;
  });
}
