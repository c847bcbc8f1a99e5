import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join, normalize, parse, resolve } from 'node:path';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { SchemaError } from '../../support/errors';
import { type FileRole, roleOf } from './file-roles';

const SOURCE_FILE = /(?<!\.(d|spec|test|e2e-spec))\.([cm]?[jt]s|[jt]sx)$/i;
const SKIPPED_FOLDERS = ['node_modules', 'migrations', 'seeders', '__tests__', '__mocks__'];
/** Folders that hold copies or other programs. They are searched only if nothing else has a model. */
const UNLIKELY_FOLDER = /(^|\/)(dist|build|coverage|tests?|scripts?|bin|seeds?|migration)\//;
const MODEL_FOLDER = /^(models?|entity|entities)$/i;
const MODEL_FILE = /[.-](model|entity)\.\w+$/i;

/** The files that one path on the command line stands for. */
export interface ModelFiles {
  /** A folder's index. If it gives models, it has set the other files up in its own way. */
  readonly index?: string;
  /** The path itself, if it is a file. */
  readonly file?: string;
  /** Gives the files to load if there is no index, or if it gives no models. */
  others(): string[];
}

export function isNamedLikeModel(file: string): boolean {
  return MODEL_FILE.test(file) || MODEL_FOLDER.test(basename(dirname(resolve(file))));
}

/** Whether a file that the user did not name is worth running. */
function mayHoldModels(file: string, role: FileRole): boolean {
  return role.defines || role.extends || (role.hasExports && isNamedLikeModel(file));
}

function chooseFiles(files: readonly string[], note: (message: string) => void): string[] {
  return files.filter((file) => {
    const role = roleOf(file);
    if (!mayHoldModels(file, role)) return false;
    if (!role.isProgram) return true;
    if (role.extends || role.defines) {
      note(`note: ${file} was not run, as it looks like a server or a script. If models need it, pass it as a path.`);
    }
    return false;
  });
}

function search(pattern: string, cwd: string, ignore: readonly string[]): string[] {
  // In the order of a walk through sorted folders, which is the order of the models in the result.
  const key = (file: string): string => file.replaceAll('/', '\0');
  return globSync(pattern, { cwd, ignore: [...ignore], expandDirectories: false })
    .filter((file) => SOURCE_FILE.test(file))
    .sort((first, second) => (key(first) < key(second) ? -1 : 1));
}

function inFolder(folder: string, note: (message: string) => void): ModelFiles {
  const names = search(
    '**',
    folder,
    SKIPPED_FOLDERS.map((name) => `**/${name}/**`),
  );
  const paths = (some: readonly string[]): string[] => some.map((name) => join(folder, name));
  const index = paths(names.filter((name) => !name.includes('/') && parse(name).name === 'index')).find((file) => {
    const role = roleOf(file);
    return role.hasExports && !role.isProgram;
  });
  const others = (): string[] => {
    const likely = chooseFiles(paths(names.filter((name) => !UNLIKELY_FOLDER.test(name))), note);
    return likely.length > 0 ? likely : chooseFiles(paths(names.filter((name) => UNLIKELY_FOLDER.test(name))), note);
  };
  return { index, others };
}

/** A file is always run. From a folder or a glob, only the files that look like models are. */
export function findModelFiles(path: string, note: (message: string) => void): ModelFiles {
  if (existsSync(path)) {
    return statSync(path).isDirectory() ? inFolder(path, note) : { file: path, others: () => [path] };
  }
  const pattern = process.platform === 'win32' ? path.replaceAll('\\', '/') : path;
  if (!isDynamicPattern(pattern)) {
    throw new SchemaError('unreadable-input', path, 'There is no such file or folder. Check the path.');
  }
  const skipped = SKIPPED_FOLDERS.filter((name) => !pattern.includes(name)).map((name) => `**/${name}/**`);
  const files = search(pattern, '.', skipped).map(normalize);
  if (files.length === 0) {
    throw new SchemaError('unreadable-input', path, 'No JavaScript or TypeScript file matches. Check the pattern.');
  }
  return { others: () => chooseFiles(files, note) };
}
