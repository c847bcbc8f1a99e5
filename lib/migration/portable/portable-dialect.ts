import { inspect } from 'node:util';
import { sqlOf } from '../../sequelize/read-data-type';
import { SchemaError } from '../../support/errors';
import type { Warn } from '../../support/warnings';
import { printType } from '../../types/type-notation';
import type { MigrationDialect } from '../dialect';
import { listChanges } from '../difference/changes';
import type { Difference } from '../difference/difference';
import { REFRESH_TYPES, hasEnumArrays } from '../postgres/postgres-dialect';
import { FIND_INSTANCE } from '../sql/runner';
import type { Spelling } from '../tables/spelling';
import { PortableSteps } from './portable-steps';

const asText = (value: unknown): string => inspect(value, { depth: null, breakLength: Infinity });

/** No SQL is written from these texts. They only tell whether two things are the same. */
const SPELLING: Spelling = {
  indexSupport: { collate: true, operator: true, length: true, type: true, using: true, parser: true, where: true },
  storedName: (name) => name,
  tableName: (name, schema, delimiter) => (schema ? { name, schema, delimiter: delimiter || undefined } : { name }),
  type: (type) => ((type.sql ?? type.custom ?? type.element?.custom) ? sqlOf(type) : printType(type)),
  canonicalType: (type) => type.replace(/^(STRING|CHAR)\b(?!\()/, '$1(255)'),
  value: asText,
  condition: asText,
};

function refuseChangedTables({ kept }: Difference): void {
  const [change] = listChanges({ created: [], dropped: [], kept });
  if (!change) return;
  const remedy =
    'Existing tables can be changed for the dialects postgres, mysql, mariadb and sqlite. Pass one of them.';
  throw new SchemaError('unsupported-change', change.path, `${change.message}? ${remedy}`);
}

const RUNNER_START = `// Runs the steps in one transaction, so that a failure changes nothing where the database can roll them back.
function migration(steps) {
  return async (given) => {
${FIND_INSTANCE}
    const [queryInterface, dialect] = [sequelize.getQueryInterface(), sequelize.getDialect()];
    const run = (transaction) => steps({ queryInterface, Sequelize: sequelize.Sequelize, dialect, transaction });
    // Sequelize needs a second connection while it creates an ENUM.
    await (dialect === 'postgres' && sequelize.config.pool.max === 1 ? run() : sequelize.transaction(run));`;

/** For a migration that runs on any database. It can create and drop tables, but not change them. */
export function portableDialect(warn: Warn): MigrationDialect {
  return {
    spelling: SPELLING,
    adjust: (table) => table,
    parameters: '{ queryInterface, Sequelize, dialect, transaction }',
    writeSteps: (difference) => {
      refuseChangedTables(difference);
      return new PortableSteps(warn).write(difference);
    },
    writeRunner: (tables) => [RUNNER_START, ...(hasEnumArrays(tables) ? [REFRESH_TYPES] : []), '  };', '}'].join('\n'),
  };
}
