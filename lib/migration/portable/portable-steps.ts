import type { TableDescription } from '../../description/table-description';
import { Code } from '../../source/code';
import { SourceFile } from '../../source/source-file';
import type { UnknownRecord } from '../../support/objects';
import type { Warn } from '../../support/warnings';
import type { Difference } from '../difference/difference';
import { type ForeignKeyOfTable, planForeignKeys } from '../difference/remake';
import { labelsOf } from '../postgres/names';
import { newSchemas } from '../sql/clauses';
import { type Helper, INDENT, type Step, comment } from '../steps';
import { indexName } from '../tables/describe-index';
import { CreateTableArguments, tableArgument } from './create-table';

const DROP_ENUM_TYPE: Helper = {
  name: 'dropEnumType',
  source: `async function dropEnumType(queryInterface, table, column, options) {
  const generator = queryInterface.queryGenerator ?? queryInterface.QueryGenerator; // The latter is Sequelize 5's.
  await queryInterface.sequelize.query(generator.pgEnumDrop(table, column), options);
}`,
};

const constraintName = ({ table, key }: ForeignKeyOfTable): string => `${table.name}_${key.column}_fkey`;

/** Steps that only some databases take. */
function when(condition: string, reason: string, steps: readonly Step[]): Step[] {
  if (steps.length === 0) return [];
  const indented = steps.map((step) => ({ ...step, code: INDENT + step.code.replaceAll('\n', `\n${INDENT}`) }));
  return [{ code: comment(reason) }, { code: `if (${condition}) {` }, ...indented, { code: '}' }];
}

/** Creates and drops whole tables through `queryInterface`, which works on every database. */
export class PortableSteps {
  private readonly file = new SourceFile('js', 'Sequelize.');

  constructor(private readonly warn: Warn) {}

  write(difference: Difference): Step[] {
    const { created, dropped } = difference;
    const { first, last } = planForeignKeys(difference);
    const creation = new CreateTableArguments(this.file, new Set(last.map(({ key }) => key)), this.warn);
    const deferKeys = {
      code: "await queryInterface.sequelize.query('PRAGMA defer_foreign_keys = ON', { transaction });",
    };
    return [
      ...when(
        "dialect !== 'sqlite'",
        'These keys would keep their tables from being dropped.',
        first.map((key) => this.call('removeConstraint', [tableArgument(key.table), constraintName(key)])),
      ),
      ...when(
        "dialect === 'sqlite'",
        'SQLite cannot drop them, but can check them later.',
        first[0] ? [deferKeys] : [],
      ),
      ...dropped.map((table) => this.call('dropTable', [tableArgument(table)])),
      ...when(
        "dialect === 'postgres'",
        'The type of an ENUM outlives its table.',
        dropped.flatMap((table) => this.dropEnumTypes(table)),
      ),
      ...newSchemas(difference).map((schema) => this.call('createSchema', [schema])),
      ...created.flatMap((table) => [
        this.call('createTable', [tableArgument(table), creation.columns(table)], creation.options(table)),
        ...table.model.indexes.map((index) =>
          // An index cannot be built concurrently within a transaction.
          this.call('addIndex', [tableArgument(table)], {
            ...index,
            name: indexName(index, table.name),
            concurrently: undefined,
          }),
        ),
      ]),
      ...when(
        "dialect !== 'sqlite'",
        'These keys refer to tables that came later, which only SQLite allows at once.',
        last.map((key) => this.addConstraint(key)),
      ),
    ];
  }

  private print(values: readonly unknown[], options: UnknownRecord = {}): string {
    const all = [...values, { ...options, transaction: new Code('transaction') }];
    return all.map((value) => this.file.print(value, INDENT)).join(', ');
  }

  private call(method: string, values: readonly unknown[], options?: UnknownRecord): Step {
    return { code: `await queryInterface.${method}(${this.print(values, options)});` };
  }

  private dropEnumTypes(table: TableDescription): Step[] {
    return table.columns.filter(labelsOf).map(({ name }) => ({
      code: `await ${DROP_ENUM_TYPE.name}(queryInterface, ${this.print([tableArgument(table), name])});`,
      helper: DROP_ENUM_TYPE,
    }));
  }

  private addConstraint(ofTable: ForeignKeyOfTable): Step {
    const { column, target, targetColumn, onDelete, onUpdate, deferrable } = ofTable.key;
    return this.call('addConstraint', [tableArgument(ofTable.table)], {
      type: 'foreign key',
      name: constraintName(ofTable),
      fields: [column],
      references: { table: tableArgument(target), field: targetColumn },
      onDelete,
      onUpdate,
      deferrable: deferrable && new Code(`Sequelize.Deferrable.${deferrable}`),
    });
  }
}
