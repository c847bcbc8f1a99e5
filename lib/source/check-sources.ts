import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as exactNumber from '../sequelize/checks/shared/exact-number';
import * as schemaChecks from '../sequelize/checks/shared/schema-checks';
import * as typeChecks from '../sequelize/checks/shared/type-checks';
import type { SourceFile } from './source-file';

// Generated models carry a copy of the checks that built models run, so they need nothing of this package.
// To be copied, a file in checks/shared holds only types and exported functions, and imports only types.

const MODULES = { 'type-checks': typeChecks, 'exact-number': exactNumber, 'schema-checks': schemaChecks };
/** The package ships these sources, so the path holds from lib and from dist. */
const FOLDER = join(__dirname, '..', '..', 'lib', 'sequelize', 'checks', 'shared');

/** The declarations of one file of checks, not exported: its source for TypeScript, and as compiled for JavaScript. */
export function checkSource(name: keyof typeof MODULES, file: SourceFile): string {
  const text = file.isTyped
    ? readFileSync(join(FOLDER, `${name}.ts`), 'utf8').replace(/^export /gm, '')
    : Object.values(MODULES[name])
        .map((compiled) => String(compiled).replace(/^( +)\1/gm, '$1'))
        .join('\n\n');
  return text.replaceAll('\r\n', '\n').trim();
}
