import { getOrAdd } from '../support/objects';
import { print, quote } from './code';
import type { Language, ModuleFormat } from './sources-options';

/** One generated module, which gathers its imports and exports as its body is written. */
export class SourceFile {
  readonly isTyped: boolean;
  /** Whether the file has `import` and `export`, rather than `require` and `module.exports`. */
  private readonly hasModuleSyntax: boolean;
  private readonly imports = new Map<string, Set<string>>();
  private readonly exports: string[] = [];

  /** @param prefix Goes before the exports of sequelize, in a file that is handed the package rather than importing it. */
  constructor(
    language: Language,
    private readonly prefix?: string,
    readonly module: ModuleFormat = 'commonjs',
  ) {
    this.isTyped = language === 'ts';
    this.hasModuleSyntax = this.isTyped || module === 'esm';
  }

  import(name: string, from = 'sequelize'): string {
    if (from === 'sequelize' && this.prefix !== undefined) return this.prefix + name;
    getOrAdd(this.imports, from, () => new Set<string>()).add(name);
    return name.replace(/^default as /, '');
  }

  importType(name: string, from = 'sequelize'): string {
    if (this.isTyped) this.import(`type ${name}`, from);
    return name;
  }

  /** What goes before the declaration of an export. */
  export(name: string): string {
    this.exports.push(name);
    return this.hasModuleSyntax ? 'export ' : '';
  }

  /** The statement that exports names which are declared or imported elsewhere in the file. */
  exportAll(names: readonly string[]): string {
    this.exports.push(...names);
    return this.hasModuleSyntax && names.length > 0 ? `export ${braces(names)};` : '';
  }

  /** The text in a TypeScript file, and nothing in a JavaScript file. */
  typed(text: string): string {
    return this.isTyped ? text : '';
  }

  print(value: unknown, indent = ''): string {
    return print(value, indent, (name) => this.import(name));
  }

  /** A module's path, quoted. Node adds no extension to the path of a file that an ES module imports. */
  specifier(from: string): string {
    return quote(this.module === 'esm' && from.includes('/') ? `${from}.js` : from);
  }

  finish(...blocks: string[]): string {
    const rank = (from: string): number => (from.startsWith('.') ? 1 : 0);
    const imports = [...this.imports]
      .sort(([left], [right]) => rank(left) - rank(right))
      .map(([from, names]) => this.importLine(from, names));
    const parts = [imports.join('\n'), ...blocks];
    if (!this.hasModuleSyntax) {
      parts.unshift("'use strict';");
      if (this.exports.length > 0) parts.push(`module.exports = ${braces(this.exports)};`);
    }
    return `${parts.filter(Boolean).join('\n\n')}\n`;
  }

  private importLine(from: string, imported: ReadonlySet<string>): string {
    const names = [...imported].filter((name) => !imported.has(name.replace(/^type (.*)|.*/, '$1'))).sort();
    const [, defaultName] = /^default as (.*)/.exec(names.join()) ?? [];
    if (!this.hasModuleSyntax) return `const ${defaultName ?? braces(names)} = require(${this.specifier(from)});`;
    const onlyTypes = names.every((name) => name.startsWith('type '));
    return `import ${defaultName ?? (onlyTypes ? `type ${braces(names.map((name) => name.slice(5)))}` : braces(names))} from ${this.specifier(from)};`;
  }
}

export function braces(names: readonly string[]): string {
  return names.join(', ').length < 90
    ? `{ ${names.join(', ')} }`
    : `{\n${names.map((name) => `  ${name},\n`).join('')}}`;
}
