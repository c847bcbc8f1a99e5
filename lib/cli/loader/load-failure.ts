import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { inspect, types } from 'node:util';
import type { Compiler } from './compiler';
import { isInPackage } from './file-kinds';

const OWN_CODE = join(dirname(__dirname), '..') + sep;
const STACK_FRAME = /(?:^|\(|at (?:async )?)(?:file:\/\/)?((?:\/|[A-Za-z]:\\).*?):(\d+)(?::(\d+))?\)?$/gm;

export const ENTRY_FILE_ADVICE =
  'If the application needs an environment variable, set it. If it needs its own set-up, write a small entry file ' +
  'that does it and exports the models, and pass that file. See "An entry file" in docs/command-line.md.';

/** The file and the source line of the application at which an error arose, if its stack tells. */
export function placeOf(error: unknown, compiler: Compiler): string | undefined {
  const stack = types.isNativeError(error) ? String(error.stack) : '';
  for (const [, file = '', line, column = 1] of stack.matchAll(STACK_FRAME)) {
    if (!isAbsolute(file) || isInPackage(file) || file.startsWith(OWN_CODE) || !existsSync(file)) continue;
    const sourceLine = compiler.sourceLine(file, Number(line), Number(column));
    if (sourceLine !== undefined) return `${relative('.', file)}:${sourceLine}`;
  }
  return undefined;
}

/** All that is known of a thrown value that has no message. */
function describeThrown(error: unknown): string {
  if (!types.isNativeError(error)) return `it threw ${inspect(error, { depth: 1, breakLength: Infinity })}`;
  const { name, code, errors, cause, original } = error as Error & Partial<Record<string, unknown>>;
  const inner = [errors, cause ?? original].flat().filter((other) => other !== undefined && other !== error);
  const details = [...(typeof code === 'string' ? [code] : []), ...inner.map(causeOf)];
  return `it threw ${name} without a message${details.length > 0 ? ` (${details.join(' ')})` : ''}`;
}

/** Why the application failed, as one sentence. */
export function causeOf(error: unknown): string {
  const message: unknown = typeof error === 'string' ? error : (error as Partial<Error> | undefined)?.message;
  return (typeof message === 'string' && message.trim() ? message : describeThrown(error))
    .replace(/(\nRequire stack| Tried):.*/s, '')
    .replaceAll(process.cwd() + sep, '')
    .replace(/\s*\n\s*/g, ' ')
    .trim()
    .replace(/(?<![.!?])$/, '.');
}

export function adviceFor(error: unknown): string {
  const { code, name, message } = Object(error) as Partial<NodeJS.ErrnoException>;
  if (code === 'ERR_DLOPEN_FAILED' || /bindings file|\.node'/.test(message ?? '')) {
    return 'A native package is not built for this version of Node. Run npm rebuild.';
  }
  if (code === 'MODULE_NOT_FOUND' || code === 'ERR_MODULE_NOT_FOUND') {
    return "Check the path, install the application's packages, or declare the alias under paths in tsconfig.json or jsconfig.json.";
  }
  if (name === 'SyntaxError' && !message?.includes('JSON')) return 'Correct the syntax there.';
  return ENTRY_FILE_ADVICE;
}
