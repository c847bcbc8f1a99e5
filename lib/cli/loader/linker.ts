import { createRequire, isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { types } from 'node:util';
import type { UnknownRecord } from '../../support/objects';
import { isEsModule, isInPackage, needsCompiling } from './file-kinds';
import type { Linker } from './transformers';

/** What a linker needs of the module system. */
interface Modules {
  readonly compiled: ReadonlySet<string>;
  importFile(file: string, importer?: string): Promise<{ exports: unknown }>;
  importPackage(specifier: string, file: string, importer: string): Promise<object>;
}

/**
 * What an import sees of a module's exports. It reads them live, as they are incomplete during an import cycle.
 * It can be called if they can, since `import * as name` gives a function without `esModuleInterop`.
 *
 * @param ignoresMarker Whether `__esModule` counts for nothing, as when Node imports CommonJS into an ES module.
 */
function namespaceOf(exports: unknown, ignoresMarker: boolean): unknown {
  const members = Object(exports) as UnknownRecord;
  const isEsModule = types.isModuleNamespaceObject(exports) || (!ignoresMarker && Object.hasOwn(members, '__esModule'));
  return new Proxy(members, {
    get: (_, key: string) => {
      if (key === '__esModule') return true;
      if (key === 'default') return isEsModule && key in members ? members.default : exports;
      // `import()` must not wait for a promise that CommonJS exports.
      if (key === 'then') return undefined;
      // Node does not detect every name that a CommonJS package exports.
      const owner = key in members || !isEsModule ? members : (members.default as UnknownRecord | undefined);
      return owner?.[key];
    },
  });
}

/** Carries out the imports of one compiled module. */
export function createLinker(modules: Modules, importer: string, isAsync: boolean): Linker {
  const require = createRequire(importer);
  const isEs = isEsModule(importer);
  const resolve = (specifier: string): string =>
    require.resolve(specifier.startsWith('file:') ? fileURLToPath(specifier) : specifier);
  const linked = (file: string, exports: unknown): { namespace: unknown } => ({
    namespace: namespaceOf(exports, isEs && !modules.compiled.has(file)),
  });
  const linkNow = (specifier: string): { namespace: unknown } => {
    const file = resolve(specifier);
    return linked(file, require(file));
  };
  const linkLater = async (specifier: string, waiter?: string): Promise<{ namespace: unknown }> => {
    const file = resolve(specifier);
    if (isBuiltin(file) || file.endsWith('.json')) return linkNow(file);
    if (isInPackage(file) && !needsCompiling(file) && (isEs || isEsModule(file))) {
      return linked(file, await modules.importPackage(specifier, file, importer));
    }
    return linked(file, (await modules.importFile(file, waiter)).exports);
  };
  return {
    link: isAsync ? (specifier) => linkLater(specifier, importer) : linkNow,
    import: async (specifier) => (await linkLater(String(specifier))).namespace,
    meta: {
      url: pathToFileURL(importer).href,
      filename: importer,
      dirname: dirname(importer),
      resolve: (specifier: string) => pathToFileURL(resolve(specifier)).href,
    },
  };
}
