import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import type { Compiler } from './compiler';
import { isInPackage, needsCompiling } from './file-kinds';
import { createLinker } from './linker';
import {
  type NodeModule,
  NodeModules,
  SOURCE_EXTENSIONS,
  createModule,
  importNatively,
  resolveLikeTypeScript,
} from './node-modules';
import { LINKER } from './transformers';

const PARAMETERS = ['exports', 'require', 'module', '__filename', '__dirname', LINKER];

/**
 * Runs all of an application's own modules as CommonJS, in Node's own cache. So each runs once, whether it is imported,
 * or required by a package, as sequelize-typescript does with a folder of models. Packages are left to Node.
 */
export class ModuleSystem {
  /** How many packages Node is importing right now. */
  packagesLoading = 0;
  /** The latest error, and the first module that it passed through. A thrown value may have no stack to tell that. */
  failure?: { error: unknown; file: string };
  /** The files that were compiled before they ran. */
  readonly compiled = new Set<string>();
  private readonly running = new Map<string, Promise<unknown>>();
  /** For each running module, the module that it waits for. */
  private readonly waitsFor = new Map<string, string>();

  constructor(private readonly compiler: Compiler) {
    resolveLikeTypeScript();
    const loadNatively = NodeModules._extensions['.js'];
    for (const extension of SOURCE_EXTENSIONS) {
      NodeModules._extensions[extension] = (module, file) => {
        try {
          if (needsCompiling(file)) this.run(module, false);
          else loadNatively(module, file);
        } catch (error) {
          throw this.failed(error, file);
        }
      };
    }
  }

  get isBusy(): boolean {
    return this.running.size + this.packagesLoading > 0;
  }

  /** Runs a file unless it has run, and waits for its top-level `await`. The exports come wrapped. */
  async importFile(file: string, importer = ''): Promise<{ exports: unknown }> {
    if (!this.running.has(file) && !NodeModules._cache[file] && needsCompiling(file)) {
      const run = Promise.resolve().then(() => this.runAsync(file));
      this.running.set(file, run);
    }
    if (this.running.has(file) && !this.leadsTo(file, importer)) {
      this.waitsFor.set(importer, file);
      await this.running.get(file)?.finally(() => this.waitsFor.delete(importer));
    }
    return NodeModules._cache[file] ?? { exports: createRequire(file)(file) as unknown };
  }

  /** Whether waiting for `file` would close a cycle. */
  private leadsTo(file: string | undefined, importer: string): boolean {
    return file !== undefined && (file === importer || this.leadsTo(this.waitsFor.get(file), importer));
  }

  private async runAsync(file: string): Promise<void> {
    // A `require` may have run the file since it was announced.
    const cached = NodeModules._cache[file];
    const module = createModule(file);
    try {
      if (cached) return;
      NodeModules._cache[file] = module;
      await this.run(module, true);
      module.loaded = true;
    } catch (error) {
      delete NodeModules._cache[file];
      throw this.failed(error, file);
    } finally {
      this.running.delete(file);
    }
  }

  private failed(error: unknown, file: string): unknown {
    if (!isInPackage(file) && (!this.failure || this.failure.error !== error)) this.failure = { error, file };
    return error;
  }

  private run(module: NodeModule, isAsync: boolean): unknown {
    const file = module.filename;
    this.compiled.add(file);
    // The inner function lets the code declare a `require` or `__dirname` of its own, as ES modules do.
    const code = `return (${isAsync ? 'async ' : ''}() => {\n${this.compiler.compile(file, isAsync)}\n})();`;
    const body = compileFunction(code, PARAMETERS, { filename: file, lineOffset: -1 });
    const values = [
      module.exports,
      createRequire(file),
      module,
      file,
      dirname(file),
      createLinker(this, file, isAsync),
    ];
    return body.apply(module.exports, values);
  }

  /** By its name if Node can find it so, since a package may have another build for `import` than for `require`. */
  async importPackage(specifier: string, file: string, importer: string): Promise<object> {
    this.packagesLoading++;
    try {
      return await importNatively(specifier, importer).catch(() => importNatively(pathToFileURL(file).href, importer));
    } finally {
      this.packagesLoading--;
    }
  }
}
