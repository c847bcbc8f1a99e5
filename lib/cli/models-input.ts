import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { ReferenceOptions } from '../builder/builder-options';
import { SchemaError } from '../support/errors';
import type { Limits } from '../support/limits';
import { DOCUMENT_FILE, STANDARD_INPUT, labelOf, readDocument } from './read-document';
import type { Terminal } from './terminal';

/** A document, and the options with which its references to other files are followed. */
export interface ModelsInput {
  readonly document: object;
  readonly references: ReferenceOptions;
}

const MODULE_FILE = /\.[cm]?[jt]sx?$/i;

/** A folder holds a document if it has schemas and no code. */
export function isDocument(path: string): boolean {
  if (path === STANDARD_INPUT || DOCUMENT_FILE.test(path)) return true;
  if (!existsSync(path)) return false;
  if (!statSync(path).isDirectory()) return !MODULE_FILE.test(path);
  const entries = readdirSync(path, { withFileTypes: true });
  const hasSchemas = entries.some(({ name }) => DOCUMENT_FILE.test(name) && !/^(package|tsconfig)\b/.test(name));
  return hasSchemas && !entries.some(({ name }) => MODULE_FILE.test(name));
}

/** Reads the local files that references name, within `root`. A symbolic link is judged by where it leads. */
function localFiles(root: string, read: (file: string) => unknown): (uri: string) => unknown {
  if (!existsSync(root)) throw new SchemaError('unreadable-input', root, 'There is no such folder. Check the path.');
  return (uri) => {
    const path = /^file:\/\/\/(?!.*%2f)/i.test(uri) ? fileURLToPath(uri) : undefined;
    if (path === undefined || !existsSync(path) || !statSync(path).isFile()) return undefined;
    const fromRoot = relative(realpathSync(root), realpathSync(path));
    if (fromRoot.split(sep)[0] !== '..' && !isAbsolute(fromRoot)) return read(relative('.', path));
    throw new SchemaError(
      'unresolved-reference',
      relative('.', path),
      `A reference leads here, outside ${resolve(root)}. Allow it with --ref-root.`,
    );
  };
}

/** Reads a file, a folder of schemas or standard input. References may lead to files in or below `refRoot`. */
export function readModelsInput(
  source: string,
  refRoot: string | undefined,
  limits: Limits,
  terminal: Terminal,
): ModelsInput {
  const read = (file: string): unknown => {
    terminal.progress(`Reading ${labelOf(file)}`);
    return readDocument(file, limits, terminal);
  };
  const isFolder = source !== STANDARD_INPUT && existsSync(source) && statSync(source).isDirectory();
  const folder = isFolder ? source : dirname(source);
  const document = isFolder
    ? Object.fromEntries(
        readdirSync(source)
          .sort()
          .filter((name) => DOCUMENT_FILE.test(name))
          .map((name) => [name, read(join(source, name))]),
      )
    : read(source);
  const baseUri = pathToFileURL(isFolder || source === STANDARD_INPUT ? resolve(folder) + sep : source).href;
  return { document: document as object, references: { baseUri, resolve: localFiles(refRoot ?? folder, read) } };
}

/** Puts the file's name before a message that has only a pointer, or that names an option in place of its flag. */
export function inFile<T>(file: string, work: () => T, excluded: readonly string[] = []): T {
  try {
    return work();
  } catch (error) {
    const { code, path = '', message = '' } = error as Partial<SchemaError>;
    const isExcluded = excluded.some((name) => path === `overrides.${name}`);
    const place = path.startsWith('#') ? path : path === 'only' ? ': --only' : isExcluded && ': --exclude';
    if (code === undefined || !place) throw error;
    throw new SchemaError(code, '', labelOf(file) + place + message.slice(path.length), { cause: error });
  }
}
