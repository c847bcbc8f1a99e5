import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export const ROOT = join(__dirname, '..', '..');

export function writeTree(folder, files) {
  for (const [name, text] of Object.entries<any>(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** Gives the enclosing suite a function that makes a folder of files, in which this project's packages can be imported. */
export function useFolders() {
  const folders = [];
  after(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));
  return (files = {}) => {
    const folder = mkdtempSync(join(tmpdir(), 'schema-factory-'));
    folders.push(folder);
    symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
    return writeTree(folder, files);
  };
}

/** Runs the command of a development dependency, and throws with all its output if it fails. */
export function runTool(name, args, cwd = ROOT, env = {}) {
  try {
    return execFileSync(join(ROOT, 'node_modules', '.bin', name), args, {
      cwd,
      encoding: 'utf8',
      stdio: 'pipe',
      env: { ...process.env, ...env },
    });
  } catch (error) {
    throw new Error(`${name} failed:\n${`${error.stdout}${error.stderr}`.slice(0, 6000)}`);
  }
}

export function typeCheck(folder, files, extra = []) {
  const flags = [
    '--ignoreConfig',
    '--strict',
    '--noEmit',
    '--skipLibCheck',
    '--module',
    'node20',
    '--target',
    'es2022',
    '--types',
    'node',
  ];
  runTool('tsc', [...flags, ...extra, ...files], folder);
}
