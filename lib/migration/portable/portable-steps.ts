import { type TableDescription, tableId } from '../../description/table-description';
import { Code } from '../../source/code';
import { SourceFile } from '../../source/source-file';
import type { UnknownRecord } from '../../support/objects';
import type { Warn } from '../../support/warnings';
import type { Difference } from '../difference/difference';
import { type ForeignKeyOfTable, planForeignKeys } from '../difference/remake';
import { derivedName, labelsOf } from '../postgres/names';
import { newSchemas } from '../sql/clauses';
import { INDENT, type Step, comment } from '../steps';
import { indexName } from '../tables/describe-index';
import { CreateTableArguments, tableArgument } from './create-table';
import { DROP_ENUM_TYPE, WITHOUT_KEY_CHECKS } from './helpers';

/** Names the keys as PostgreSQL would, so that they are those of `sync()` there. */
function nameKeys(keys: readonly ForeignKeyOfTable[]): (ForeignKeyOfTable & { name: string })[] {
  const taken = new Set<string>();
  return keys.map(({ table, key }) => {
    let name = derivedName(table, [key.column], 'fkey');
    for (let number = 1; taken.has(tableId(name)); number++) name = derivedName(table, [key.column], `fkey${number}`);
    taken.add(tableId(name));
    return { table, key, name: name.name };
  });
}

function block(start: Step, steps: readonly Step[], end: string): Step[] {
  const indented = steps.map((step) => ({ ...step, code: INDENT + step.code.replaceAll('\n', `\n${INDENT}`) }));
  return [start, ...indented, { code: end }];
}

/** Steps that only some databases take. */
function when(condition: string, reason: string, steps: readonly Step[]): Step[] {
  return steps.length === 0 ? [] : [{ code: comment(reason) }, ...block({ code: `if (${condition}) {` }, steps, '}')];
}

/** Creates and drops whole tables through `queryInterface`, which works on every database. */
export class PortableSteps {
  private readonly file = new SourceFile('js', 'Sequelize.');

  constructor(private readonly warn: Warn) {}

  write(difference: Difference): Step[] {
    const { created, dropped } = difference;
    const { first, last } = planForeignKeys(difference);
    const creation = new CreateTableArguments(this.file, new Set(last.map(({ key }) => key)), this.warn);
    return [
      ...this.dropTables(dropped, first),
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
        nameKeys(last).map((key) => this.addConstraint(key)),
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

  private dropTables(tables: readonly TableDescription[], cycleKeys: readonly ForeignKeyOfTable[]): Step[] {
    const drops = tables.map((table) => this.call('dropTable', [tableArgument(table)]));
    if (cycleKeys.length === 0) return drops;
    const code = `await ${WITHOUT_KEY_CHECKS.name}(queryInterface, { transaction }, async () => {`;
    return [
      ...when(
        "!['sqlite', 'mysql', 'mariadb'].includes(dialect)",
        'These keys would keep their tables from being dropped.',
        nameKeys(cycleKeys).map(({ table, name }) => this.call('removeConstraint', [tableArgument(table), name])),
      ),
      ...block({ code, helper: WITHOUT_KEY_CHECKS }, drops, '});'),
    ];
  }

  private dropEnumTypes(table: TableDescription): Step[] {
    return table.columns.filter(labelsOf).map(({ name }) => ({
      code: `await ${DROP_ENUM_TYPE.name}(queryInterface, ${this.print([tableArgument(table), name])});`,
      helper: DROP_ENUM_TYPE,
    }));
  }

  private addConstraint({ table, key, name }: ForeignKeyOfTable & { name: string }): Step {
    const { column, target, targetColumn, onDelete, onUpdate, deferrable } = key;
    return this.call('addConstraint', [tableArgument(table)], {
      type: 'foreign key',
      name,
      fields: [column],
      references: { table: tableArgument(target), field: targetColumn },
      onDelete,
      onUpdate,
      deferrable: deferrable && new Code(`Sequelize.Deferrable.${deferrable}`),
    });
  }
}
