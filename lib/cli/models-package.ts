import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { parse } from 'jsonc-parser';
import type { ModuleFormat } from '../source/sources-options';

// What the package that receives generated files asks of them.

/** The manifest at `path` below the folder, or below the nearest folder above it. The folder need not exist. */
function nearestManifest(folder: string, path: string): { type?: unknown; version?: unknown } | undefined {
  const file = join(folder, path);
  if (existsSync(file)) return (parse(readFileSync(file, 'utf8')) as object | undefined) ?? {};
  return dirname(folder) === folder ? undefined : nearestManifest(dirname(folder), path);
}

/** How Node reads a `.js` file in the folder. */
export function moduleFormatAt(folder: string): ModuleFormat {
  return nearestManifest(resolve(folder), 'package.json')?.type === 'module' ? 'esm' : 'commonjs';
}

/** The version of Sequelize that a file in the folder would import, if one is installed. */
export function sequelizeVersionAt(folder: string): string | undefined {
  const version = nearestManifest(resolve(folder), 'node_modules/sequelize/package.json')?.version;
  return typeof version === 'string' ? version : undefined;
}
