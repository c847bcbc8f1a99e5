import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { moduleFormatAt } from '../models-package';

const MAY_HAVE_ES_SYNTAX = /(^|[;}]|\*\/)[ \t]*(import|export)[\s{*'"]|\bimport\s*[(.]/m;

/** Removes the comments that start a line, which is enough for a guess at what code does. */
export function withoutComments(code: string): string {
  return code.replace(/^[ \t]*(\/\/.*|\/\*[^]*?\*\/)/gm, '');
}

export function isInPackage(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file);
}

export function isTypeScriptFile(file: string): boolean {
  return /\.([cm]?ts|tsx)$/.test(file);
}

/** Whether Node would run the file, or what `tsc` makes of it, as an ES module. */
export function isEsModule(file: string): boolean {
  return /\.m[jt]s$/.test(file) || (!/\.c[jt]s$/.test(file) && moduleFormatAt(dirname(file)) === 'esm');
}

export function needsCompiling(file: string): boolean {
  if (isTypeScriptFile(file) || file.endsWith('.jsx')) return true;
  if (!/\.[cm]?js$/.test(file) || isInPackage(file)) return false;
  return isEsModule(file) || MAY_HAVE_ES_SYNTAX.test(withoutComments(readFileSync(file, 'utf8')));
}
