import {
  chmodSync,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { SchemaError } from '../support/errors';
import { reasonOf } from './read-document';

/** Whether a file holds this text, whatever its line ends. */
export function holds(path: string, text: string): boolean {
  return existsSync(path) && statSync(path).isFile() && readFileSync(path, 'utf8').replaceAll('\r\n', '\n') === text;
}

/** Writes all the files, or leaves everything as it was. Each is complete before any takes its name. */
export function writeFiles(files: ReadonlyMap<string, string | Buffer>): void {
  const undo: (() => void)[] = [];
  let culprit = '';
  try {
    const staged = [...files]
      .filter(([path, text]) => typeof text !== 'string' || !holds(path, text))
      .map(([path, text]) => {
        culprit = path;
        const folder = mkdirSync(dirname(path), { recursive: true });
        if (folder !== undefined) undo.push(() => rmSync(folder, { recursive: true, force: true }));
        const target = existsSync(path) ? realpathSync(path) : path;
        const previous = existsSync(target) ? readFileSync(target) : undefined;
        const temporary = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
        undo.push(() => rmSync(temporary, { force: true }));
        writeFileSync(temporary, text);
        if (previous) chmodSync(temporary, statSync(target).mode);
        return { temporary, target, previous };
      });
    for (const { temporary, target, previous } of staged) {
      renameSync(temporary, (culprit = target));
      undo.push(() => (previous ? writeFileSync(target, previous) : rmSync(target)));
    }
  } catch (cause) {
    for (const step of undo.reverse()) step();
    throw new SchemaError('unwritable-output', culprit, `It cannot be written. ${reasonOf(cause)}`, { cause });
  }
}
