import { realpathSync } from 'node:fs';
import { relative } from 'node:path';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { SchemaError } from '../../support/errors';
import { lazy } from '../../support/lazy';
import { Guards } from '../guards/guards';
import { reasonOf } from '../read-document';
import type { Terminal } from '../terminal';
import { Compiler } from './compiler';
import { adviceFor, causeOf, placeOf } from './load-failure';
import { ModuleSystem } from './module-system';

/**
 * Loads the modules of an application, in CommonJS, ESM or TypeScript, and keeps them from reaching a database.
 * It changes the whole process on first use, so a process has only one.
 */
export class ModuleLoader {
  private readonly compiler = new Compiler();
  private readonly start = lazy(() => ({
    modules: new ModuleSystem(this.compiler),
    guards: new Guards((error, introduction = '') => {
      const place = placeOf(error, this.compiler);
      this.terminal.note(`note: ${place === undefined ? '' : `${place}: `}${introduction}${causeOf(error)}`);
    }),
  }));

  constructor(private readonly terminal: Terminal) {}

  /** The Sequelize instances that the application has made, whether it exports them or not. */
  get instances(): readonly unknown[] {
    return this.start().guards.instances;
  }

  /** Announces files that are about to be loaded. Compiling them together is quicker. */
  expect(files: readonly string[]): void {
    this.compiler.expect(files.map((file) => realpathSync(file)));
  }

  /** The exports of a file. */
  async load(file: string): Promise<unknown> {
    let path: string;
    try {
      path = realpathSync(file);
    } catch (cause) {
      throw new SchemaError('unreadable-input', file, reasonOf(cause), { cause });
    }
    return this.run(file, 'It failed to load', async () => (await this.start().modules.importFile(path)).exports);
  }

  /** Runs code of the application, and the imports that it starts. A failure names its place, or else `file`. */
  async run<T>(file: string, failure: string, work: () => T | Promise<T>): Promise<T> {
    const { modules, guards } = this.start();
    const folder = process.cwd();
    const finish = async (): Promise<T> => {
      const result = await work();
      // An index file may import its models without waiting for them.
      await setImmediate();
      while (modules.isBusy) await setTimeout(1);
      return result;
    };
    try {
      return await guards.watch(finish, () => modules.packagesLoading > 0).finally(() => process.chdir(folder));
    } catch (cause) {
      const failed = modules.failure && modules.failure.error === cause ? relative('.', modules.failure.file) : file;
      const message = `${failure}: ${causeOf(cause)} ${adviceFor(cause)}`;
      throw new SchemaError('unreadable-input', placeOf(cause, this.compiler) ?? failed, message, { cause });
    }
  }
}
