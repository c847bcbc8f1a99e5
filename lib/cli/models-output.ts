import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { hasHeader, isUnedited, normalizeText } from '../source/header';
import { CUSTOM_FILE } from '../source/model-names';
import { SchemaError } from '../support/errors';
import { EXIT, type ExitStatus } from './command';
import type { Terminal } from './terminal';
import { writeFiles } from './write-files';

const MOST_NAMED = 5;
const NEXT_MIGRATION = 'For a change to existing tables, use `sequelize-schema migration`.';

/** A file that is to be written, beside what is there now. */
interface Change {
  readonly path: string;
  readonly text: string;
  readonly previous?: Buffer;
  /** `outdated` is a file that nobody has edited. `edited` is any other file that differs, the migration included. */
  readonly state: 'missing' | 'outdated' | 'edited';
  readonly isMigration: boolean;
}

const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();

function listPaths(paths: readonly string[]): string {
  const rest = paths.length - MOST_NAMED;
  return paths.slice(0, MOST_NAMED).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

/** The folder that gets the generated models. */
export class ModelsFolder {
  private readonly names: readonly string[];

  constructor(
    private readonly path: string,
    private readonly terminal: Terminal,
  ) {
    const isFolder = existsSync(path) && statSync(path).isDirectory();
    this.names = isFolder
      ? readdirSync(path)
          .filter((name) => /\.[jt]s$/.test(name) && isFile(join(path, name)))
          .sort()
      : [];
  }

  /** The files in which the user extends generated classes. */
  customFiles(language: string): string[] {
    return this.names.filter((name) => CUSTOM_FILE.test(name) && name.endsWith(`.${language}`));
  }

  /** Lists how the folder differs from the sources, and writes nothing. */
  check(sources: Readonly<Record<string, string>>): ExitStatus {
    const lines = [
      ...this.changes(sources).map(({ path, state, isMigration }) =>
        state === 'edited' && isMigration ? `differs: ${path}. ${NEXT_MIGRATION}` : `${state}: ${path}`,
      ),
      ...this.leftOver(sources).map((path) => `left over: ${path}`),
    ];
    if (lines.length > 0) this.terminal.result(`${lines.join('\n')}\n`);
    this.terminal.note(`${this.path} is ${lines.length > 0 ? 'out of date' : 'up to date'}.`);
    return lines.length > 0 ? EXIT.outOfDate : EXIT.done;
  }

  /** Writes all the sources or none, and gives notes for the user. Only `force` replaces an edited file, after copying it. */
  write(sources: Readonly<Record<string, string>>, force: boolean): string[] {
    const changes = this.changes(sources);
    const edited = changes.filter(({ state }) => state === 'edited');
    if (edited.length > 0 && !force) throw refusalOf(edited);
    const copies = new Map(edited.map(({ path, previous }) => [freeCopyPath(path), previous as Buffer]));
    this.terminal.progress(`Writing ${changes.length} files`);
    writeFiles(
      new Map<string, string | Buffer>([...copies, ...changes.map(({ path, text }) => [path, text] as const)]),
    );

    const unchanged = Object.keys(sources).length - changes.length;
    const count = `${changes.length} ${changes.length === 1 ? 'file' : 'files'}`;
    return [
      `Wrote ${count} to ${this.path}${unchanged > 0 ? `, and left ${unchanged} unchanged` : ''}.`,
      ...(copies.size > 0 ? [`What was replaced is kept in ${listPaths([...copies.keys()])}.`] : []),
      ...edited
        .filter(({ isMigration }) => isMigration)
        .map(({ path }) => `A database that has run ${basename(path)} will not run it again. ${NEXT_MIGRATION}`),
      ...this.leftOver(sources).map(
        (path) => `${path} is left over: no model needs it now. Delete it if that is right.`,
      ),
    ];
  }

  private changes(sources: Readonly<Record<string, string>>): Change[] {
    return Object.entries(sources).flatMap(([name, text]): Change[] => {
      const file = { path: join(this.path, name), text, isMigration: name.startsWith('migrations/') };
      if (!isFile(file.path)) return [{ ...file, state: 'missing' }];
      const previous = readFileSync(file.path);
      if (normalizeText(previous.toString()) === normalizeText(text)) return [];
      return [{ ...file, previous, state: isUnedited(previous.toString()) ? 'outdated' : 'edited' }];
    });
  }

  /** The generated files that are no longer among the sources, and the user's files that extend no generated one. */
  private leftOver(sources: Readonly<Record<string, string>>): string[] {
    const isLeftOver = (name: string): boolean =>
      CUSTOM_FILE.test(name)
        ? !Object.hasOwn(sources, name.replace('.custom', ''))
        : !Object.hasOwn(sources, name) && hasHeader(readFileSync(join(this.path, name), 'utf8'));
    return this.names.filter(isLeftOver).map((name) => join(this.path, name));
  }
}

function freeCopyPath(path: string): string {
  let copy = `${path}.bak`;
  for (let number = 2; existsSync(copy); number++) copy = `${path}.${number}.bak`;
  return copy;
}

function refusalOf(edited: readonly Change[]): SchemaError {
  const message = [
    'What is there differs from what would be written, so nothing was.',
    edited.some(({ isMigration }) => !isMigration) &&
      'A file that was edited, or that has no checksum, is not replaced unasked. Your own code belongs in a .custom file beside it.',
    edited.some(({ isMigration }) => isMigration) &&
      `${NEXT_MIGRATION} Leave --migration out to update the models alone.`,
    'Pass --force to overwrite, and keep a .bak copy.',
  ];
  return new SchemaError(
    'unwritable-output',
    listPaths(edited.map(({ path }) => path)),
    message.filter(Boolean).join(' '),
  );
}
