import { basename, resolve } from 'node:path';
import type { ModelInternals } from '../../sequelize/internals';
import { SchemaError, messageOf } from '../../support/errors';
import { ENTRY_FILE_ADVICE } from '../loader/load-failure';
import type { ModuleLoader } from '../loader/module-loader';
import type { Terminal } from '../terminal';
import { callAssociationFunction } from './association-functions';
import { isAssociationFunction } from './exported-values';
import { roleOf } from './file-roles';
import { findModelFiles, isNamedLikeModel } from './model-files';
import { ModelSetup } from './model-setup';

const NAMES_ASSOCIATIONS = /associat|relation|setup/i;

export interface FoundModels {
  readonly models: readonly ModelInternals[];
  /** False if the models are on an instance that the command made, which tells nothing of the database. */
  readonly hasOwnInstance: boolean;
}

/** Gets the models out of the files, folders and globs of an application. */
export class ModelFinder {
  private readonly setup: ModelSetup;
  private found?: FoundModels;

  constructor(
    private readonly loader: ModuleLoader,
    private readonly terminal: Terminal,
  ) {
    this.setup = new ModelSetup(loader);
  }

  /** The search runs once. `dialect` is for the instance that is made if the application exports none. */
  async find(paths: readonly string[], dialect: string | undefined): Promise<FoundModels> {
    this.setup.dialect = dialect;
    return (this.found ??= await this.search(paths));
  }

  private async search(paths: readonly string[]): Promise<FoundModels> {
    const groups = paths.map((path) => findModelFiles(path, (message) => this.terminal.note(message)));
    // A named file may provide the instance or the environment for a later path.
    for (const { index, file } of groups) {
      const first = index ?? (file === undefined || onlyExtendsModels(file) ? undefined : file);
      if (first !== undefined) await this.setup.load(first);
    }
    const files: string[] = [];
    for (const group of groups) {
      if (group.index === undefined || !(await this.givesModels(group.index))) files.push(...group.others());
    }

    // A file that only associates models needs them to be defined before it runs.
    const late = files.filter(onlyExtendsModels);
    this.loader.expect(files);
    for (const some of [files.filter((file) => !late.includes(file)), late]) {
      for (const file of some) {
        await this.setup.load(file).catch((error: unknown) => {
          if (error instanceof SchemaError && !paths.includes(file) && !isNamedLikeModel(file)) {
            error.message += ` If the models do not need ${file}, pass only their own folder or a narrower glob.`;
          }
          throw error;
        });
      }
      await this.setup.defineModels([...this.setup.exported.keys()]);
      await this.setup.associateModels();
    }

    const exported = this.setup.models();
    const models = exported.length > 0 ? exported : this.setup.models(this.loader.instances);
    if (models.length === 0) {
      const remedy = `Export the models, their instance, or functions that define them. ${ENTRY_FILE_ADVICE}`;
      throw new SchemaError('not-a-model', paths.join(', '), `It exports no Sequelize models. ${remedy}`);
    }
    const named = late.filter((file) => paths.includes(file)).map((file) => resolve(file));
    await this.callAssociationFunctions(models, named);
    // Associating may have added join models.
    const all = this.setup.models(models);
    return { models: all, hasOwnInstance: all.every(({ sequelize }) => sequelize !== this.setup.madeInstance) };
  }

  private async givesModels(index: string): Promise<boolean> {
    const values = await this.setup.load(index);
    const before = this.setup.models().length;
    await this.setup.defineModels(values);
    return this.setup.models(values).length > 0 || this.setup.models().length > before;
  }

  /** In a file that the user named, any function that associates is called. Elsewhere its name must say so. */
  private async callAssociationFunctions(models: readonly ModelInternals[], named: readonly string[]): Promise<void> {
    for (const [value, file] of this.setup.exported) {
      if (!isAssociationFunction(value)) continue;
      const isNamed = named.includes(resolve(file));
      if (!isNamed && !NAMES_ASSOCIATIONS.test(`${value.name} ${basename(file)}`)) continue;
      try {
        await this.loader.run(file, 'Setting up its associations failed', () => callAssociationFunction(value, models));
      } catch (error) {
        if (isNamed) throw error;
        this.terminal.note(`note: ${messageOf(error)}`);
      }
    }
  }
}

function onlyExtendsModels(file: string): boolean {
  const role = roleOf(file);
  return role.extends && !role.defines;
}
