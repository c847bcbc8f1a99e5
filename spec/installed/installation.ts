import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT, writeTree } from '../support/scratch';

const { dependencies, devDependencies } = require('../../package.json');
const VERSIONS = { ...dependencies, ...devDependencies, sqlite3: `file:${join(ROOT, 'spec/sqlite3')}` };

export const npm = (cwd, ...args) => execFileSync('npm', args, { cwd, encoding: 'utf8', stdio: 'pipe' });

export const scratch = mkdtempSync(join(tmpdir(), 'schema-factory-installed-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** An application outside the checkout, with this package from `source` and no database driver. */
export function installInto(name, source, others = []) {
  const folder = writeTree(join(scratch, name), { 'package.json': '{ "private": true }' });
  npm(
    folder,
    'install',
    '--prefer-offline',
    '--ignore-scripts=false',
    source,
    ...['sequelize', ...others].map((other) => `${other}@${VERSIONS[other]}`),
  );
  return folder;
}

let packed;

export function packedInstallation() {
  if (!packed) {
    npm(ROOT, 'pack', '--pack-destination', scratch);
    const tarball = join(
      scratch,
      readdirSync(scratch).find((name) => name.endsWith('.tgz')),
    );
    packed = {
      tarball,
      app: installInto('packed', tarball, ['sequelize-typescript', 'reflect-metadata', 'typescript']),
    };
  }
  return packed;
}

let cases = 0;

/** A folder of files within that application, and the installed command run there. */
export function project(files = {}) {
  const { app } = packedInstallation();
  const cwd = writeTree(join(app, `case-${cases++}`), { '.keep': '', ...files });
  const run = (line, options = {}) =>
    spawnSync(join(app, 'node_modules/.bin/sequelize-schema'), line.split(' '), {
      cwd,
      encoding: 'utf8',
      timeout: 60_000,
      maxBuffer: 2 ** 28,
      ...options,
    });
  return { cwd, run };
}
