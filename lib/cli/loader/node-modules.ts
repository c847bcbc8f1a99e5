import Module, { createRequire, isBuiltin } from 'node:module';
import { realpathSync } from 'node:fs';
import { isInPackage, isTypeScriptFile } from './file-kinds';
import { resolveSource } from './typescript';

// Node 20 has no public hooks for `require`. These members are the ones that ts-node and Babel's register use too.

export interface NodeModule extends Module {
  _compile(code: string, file: string): void;
}

type Extension = (module: NodeModule, file: string) => void;

interface ModuleInternals {
  new (file: string, parent: object): NodeModule;
  _cache: Record<string, Module | undefined>;
  _extensions: Record<string, Extension> & { '.js': Extension };
  _load: (request: string, ...rest: unknown[]) => unknown;
  _resolveFilename: (request: string, parent: { filename?: string | null } | undefined, ...rest: unknown[]) => string;
}

export const NodeModules = Module as unknown as ModuleInternals;

export const SOURCE_EXTENSIONS = ['.js', '.ts', '.tsx', '.jsx', '.mjs', '.cjs', '.mts', '.cts'];

export function createModule(file: string): NodeModule {
  // With a parent, a module that asks whether it is the program's entry learns that it is not.
  return Object.assign(new NodeModules(file, module), { filename: file, require: createRequire(file) });
}

/** Node's own `import()`, as if it were written in `importer`. */
export function importNatively(specifier: string, importer: string): Promise<object> {
  const stand = createModule(importer);
  stand._compile('module.exports = (specifier) => import(specifier);', importer);
  return (stand.exports as (specifier: string) => Promise<object>)(specifier);
}

/** Lets `require` find what TypeScript finds. In a TypeScript file, a source wins over compiled code beside it. */
export function resolveLikeTypeScript(): void {
  const resolveNatively = NodeModules._resolveFilename.bind(NodeModules);
  NodeModules._resolveFilename = (request, parent, ...rest) => {
    const importer = parent?.filename;
    if (!importer || isBuiltin(request) || isInPackage(importer)) return resolveNatively(request, parent, ...rest);
    const preferred = isTypeScriptFile(importer) ? resolveSource(request, importer) : undefined;
    if (preferred && !preferred.isPackage && !isInPackage(preferred.file)) return realpathSync(preferred.file);
    try {
      return resolveNatively(request, parent, ...rest);
    } catch (error) {
      const source = preferred ?? resolveSource(request, importer);
      if (source) return realpathSync(source.file);
      throw error;
    }
  };
}
