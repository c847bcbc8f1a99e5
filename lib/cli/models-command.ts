import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Language } from '../source/languages';
import { SchemaError } from '../support/errors';
import { type SharedFlags, setUp } from './config';
import { STANDARD_INPUT, labelOf, readDocument } from './read-document';
import type { Terminal } from './terminal';
import { holds, writeFiles } from './write-files';

export interface ModelsFlags extends SharedFlags {
  out: string;
  language: Language;
  only?: string[];
  migration?: boolean;
  allowRawSql?: boolean;
  refRoot?: string;
  force?: boolean;
}

const MOST_NAMED = 5;

/** Reads the local files that references name, within `root`. A link is judged by where it leads. */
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

/** Puts the file's name before a message that has only a pointer, or no place at all. */
function inFile(error: unknown, file: string): unknown {
  const { code, path, message } = error as Partial<SchemaError>;
  if (code === undefined || path === undefined || !(path.startsWith('#') || path === 'only')) return error;
  return new SchemaError(code, '', `${labelOf(file)}${path === 'only' ? ': --' : ''}${message ?? ''}`, {
    cause: error,
  });
}

/** `models`. */
export async function writeModels(source: string, flags: ModelsFlags, terminal: Terminal): Promise<void> {
  const { out, language, only, migration, allowRawSql } = flags;
  const { factory, overrides, limits } = await setUp(flags, terminal);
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
          .filter((name) => /\.(json|ya?ml)$/i.test(name))
          .map((name) => [name, read(join(source, name))]),
      )
    : read(source);
  const baseUri = pathToFileURL(isFolder || source === STANDARD_INPUT ? resolve(folder) + sep : source).href;

  terminal.progress('Making models');
  let sources: Record<string, string>;
  try {
    sources = factory.getSources(document as object, {
      ...overrides,
      language,
      only,
      migration,
      allowRawSql,
      baseUri,
      resolve: localFiles(flags.refRoot ?? folder, read),
    });
  } catch (error) {
    throw inFile(error, source);
  }
  if (!Object.keys(sources).some((name) => name !== `index.${language}` && !name.includes('/'))) {
    throw new SchemaError(
      'not-a-schema',
      labelOf(source),
      'It has no named object schema with properties, so there is no model to write.',
    );
  }

  const files = new Map(Object.entries(sources).map(([name, text]) => [join(out, name), text]));
  const changed = flags.force
    ? []
    : [...files].filter(([path, text]) => existsSync(path) && !holds(path, text)).map(([path]) => path);
  if (changed.length > 0) {
    const named =
      changed.slice(0, MOST_NAMED).join(', ') +
      (changed.length > MOST_NAMED ? ` and ${changed.length - MOST_NAMED} more` : '');
    throw new SchemaError(
      'unwritable-output',
      named,
      'What is there differs from what would be written, so nothing was. Pass --force to overwrite.',
    );
  }
  terminal.progress(`Writing ${files.size} files`);
  writeFiles(files);
  terminal.reportWarnings(flags.verbose === true);
  terminal.note(`Wrote ${files.size} files to ${out}.`);
}
