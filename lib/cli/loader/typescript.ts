import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type TypeScript from 'typescript';
import { lazy } from '../../support/lazy';
import { getOrAdd } from '../../support/objects';

/** This package depends on TypeScript 5 or 6, because version 7 has no compiler API. */
// eslint-disable-next-line @typescript-eslint/no-require-imports -- It is large, and not every command needs it.
export const loadTypeScript = lazy(() => require('typescript') as typeof TypeScript);

/** The settings of an application's `tsconfig.json` or `jsconfig.json`. */
export interface Project {
  /** Undefined if the application has no such file. */
  readonly configFile: string | undefined;
  readonly options: TypeScript.CompilerOptions;
  readonly files: ReadonlySet<string>;
  readonly references: readonly string[];
}

const NO_PROJECT: Project = { configFile: undefined, options: {}, files: new Set(), references: [] };

const projects = new Map<string, Project>();

/** Faults in the file are ignored, as it may be written for another version of TypeScript. */
function readProject(configFile: string): Project {
  return getOrAdd(projects, configFile, () => {
    const ts = loadTypeScript();
    const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => undefined };
    const parsed = ts.getParsedCommandLineOfConfigFile(configFile, undefined, host);
    return {
      configFile,
      options: parsed?.options ?? {},
      files: new Set(parsed?.fileNames.map((file) => resolve(file))),
      references: parsed?.projectReferences?.map(ts.resolveProjectReferencePath) ?? [],
    };
  });
}

function nearestProject(folder: string): Project {
  const configFile = ['tsconfig.json', 'jsconfig.json'].map((name) => join(folder, name)).find(existsSync);
  if (configFile !== undefined) return readProject(configFile);
  return dirname(folder) === folder ? NO_PROJECT : nearestProject(dirname(folder));
}

/** The nearest project above a file, or the one among its references that lists the file. */
export function projectOf(file: string): Project {
  const nearest = nearestProject(dirname(file));
  if (nearest.files.has(file)) return nearest;
  return nearest.references.map(readProject).find(({ files }) => files.has(file)) ?? nearest;
}

/** Finds the source that an import names, by path aliases, `baseUrl`, or `.js` written for `.ts`. */
export function resolveSource(specifier: string, importer: string): { file: string; isPackage: boolean } | undefined {
  const ts = loadTypeScript();
  const options = {
    ...projectOf(importer).options,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    allowJs: true,
    resolveJsonModule: true,
    traceResolution: false,
  };
  const host = { ...ts.sys, fileExists: (file: string) => !/\.d\.[cm]?ts$/.test(file) && ts.sys.fileExists(file) };
  const found = ts.resolveModuleName(specifier, importer, options, host, undefined, undefined, ts.ModuleKind.ESNext);
  const { resolvedFileName, isExternalLibraryImport = false } = found.resolvedModule ?? {};
  return resolvedFileName === undefined
    ? undefined
    : { file: resolve(resolvedFileName), isPackage: isExternalLibraryImport };
}
