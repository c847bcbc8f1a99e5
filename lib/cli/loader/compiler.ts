import { readFileSync } from 'node:fs';
import { SourceMap, type SourceMapPayload } from 'node:module';
import type TypeScript from 'typescript';
import { getOrAdd } from '../../support/objects';
import { isTypeScriptFile } from './file-kinds';
import { linkerTransformers } from './transformers';
import { type Project, loadTypeScript, projectOf } from './typescript';

const NEEDS_LEGACY_DECORATORS = /sequelize-typescript|decorators-legacy|@nestjs\//;

/** The project's own options where they change what the code does, and otherwise those that load the most. */
function compilerOptions({ options }: Project, legacyDecorators: boolean): TypeScript.CompilerOptions {
  const { JsxEmit, ModuleKind, ModuleResolutionKind, ScriptTarget } = loadTypeScript();
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- Many applications still set `baseUrl`.
  const { baseUrl, paths, pathsBasePath, rootDirs, customConditions, jsx } = options;
  const { jsxFactory, jsxFragmentFactory, jsxImportSource } = options;
  return {
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- The same.
    ...{ baseUrl, paths, pathsBasePath, rootDirs, customConditions, jsxFactory, jsxFragmentFactory, jsxImportSource },
    target: ScriptTarget.ES2022,
    module: ModuleKind.CommonJS,
    moduleResolution: ModuleResolutionKind.Bundler,
    jsx: jsx === undefined || jsx === JsxEmit.React ? JsxEmit.React : JsxEmit.ReactJSX,
    esModuleInterop: true,
    experimentalDecorators: legacyDecorators,
    emitDecoratorMetadata: legacyDecorators,
    useDefineForClassFields: options.useDefineForClassFields ?? false,
    preserveConstEnums: true,
    // Without it, TypeScript works out the type before every dot, in case that is a `const enum`.
    isolatedModules: options.isolatedModules ?? options.verbatimModuleSyntax,
    strict: false,
    alwaysStrict: false,
    sourceMap: true,
    lib: ['lib.es2022.d.ts'],
    types: [],
    noCheck: true,
  };
}

function usesLegacyDecorators(file: string, { configFile, options }: Project): boolean {
  return (
    options.experimentalDecorators ??
    (configFile === undefined || NEEDS_LEGACY_DECORATORS.test(readFileSync(file, 'utf8')))
  );
}

/**
 * Compiles TypeScript, JSX and ES modules to CommonJS. A TypeScript file is compiled with the files that it imports,
 * as `tsc` does, because a decorator takes the type of a column from an enum or an alias that may be declared there.
 */
export class Compiler {
  private readonly expected = new Set<string>();
  private readonly parsed = new Map<string, TypeScript.SourceFile | undefined>();
  private readonly programs = new Map<string, TypeScript.Program>();
  private readonly sourceMaps = new Map<string, string>();

  /** Announces files, so that one program serves them all. */
  expect(files: readonly string[]): void {
    for (const file of files.filter(isTypeScriptFile)) this.expected.add(file);
  }

  compile(file: string, isAsync: boolean): string {
    const program = this.programOf(file);
    const source = program.getSourceFile(file);
    const [fault] = program.getSyntacticDiagnostics(source);
    if (fault) throw syntaxError(file, fault);

    let code = '';
    const write = (name: string, text: string): void => {
      if (name.endsWith('.map')) this.sourceMaps.set(file, text);
      else code = text;
    };
    program.emit(source, write, undefined, false, linkerTransformers(isAsync));
    return code.replace(/^#!.*/, '');
  }

  /** The line of the source for a place in the code that ran. The compiler's helper functions have none. */
  sourceLine(file: string, line: number, column: number): number | undefined {
    const map = this.sourceMaps.get(file);
    if (map === undefined) return line;
    const entry = new SourceMap(JSON.parse(map) as SourceMapPayload).findEntry(line - 1, column - 1);
    return 'originalLine' in entry ? entry.originalLine + 1 : undefined;
  }

  private programOf(file: string): TypeScript.Program {
    const project = projectOf(file);
    const legacyDecorators = usesLegacyDecorators(file, project);
    const options = compilerOptions(project, legacyDecorators);
    if (!isTypeScriptFile(file)) {
      // The output needs a folder of its own, or TypeScript refuses to overwrite its input. Nothing is written.
      const alone = { allowJs: true, noResolve: true, lib: [], outDir: 'out', useDefineForClassFields: true };
      return this.createProgram([file], { ...options, ...alone });
    }

    const key = `${project.configFile ?? ''} ${String(legacyDecorators)}`;
    const previous = this.programs.get(key);
    if (previous?.getSourceFile(file)) return previous;
    const globalTypes = [...project.files].filter((name) => name.endsWith('.d.ts'));
    const roots = new Set([...(previous?.getRootFileNames() ?? globalTypes), ...this.expected, file]);
    const program = this.createProgram([...roots], options);
    this.programs.set(key, program);
    return program;
  }

  private createProgram(roots: readonly string[], options: TypeScript.CompilerOptions): TypeScript.Program {
    const ts = loadTypeScript();
    const host = ts.createCompilerHost(options);
    const parse = host.getSourceFile.bind(host);
    // A file that is parsed without its module format is emitted as CommonJS, whatever its extension and package.
    const parseOptions = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: 1 };
    host.getSourceFile = (name) => getOrAdd(this.parsed, name, () => parse(name, parseOptions));
    return ts.createProgram(roots, options, host);
  }
}

function syntaxError(file: string, fault: TypeScript.DiagnosticWithLocation): SyntaxError {
  const error = new SyntaxError(loadTypeScript().flattenDiagnosticMessageText(fault.messageText, ' '));
  error.stack = `${file}:${fault.file.getLineAndCharacterOfPosition(fault.start).line + 1}`;
  return error;
}
