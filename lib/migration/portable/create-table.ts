import type {
  ColumnDescription,
  ForeignKeyDescription,
  TableDescription,
  TableName,
} from '../../description/table-description';
import { writeAttribute } from '../../sequelize/write-attribute';
import { Code } from '../../source/code';
import { Helpers } from '../../source/helpers';
import type { SourceFile } from '../../source/source-file';
import { SourceSpelling } from '../../source/spelling';
import { type UnknownRecord, isEmpty, withoutUndefined } from '../../support/objects';
import type { Warn } from '../../support/warnings';

// The arguments of `queryInterface.createTable`, which is what `sync()` calls.

export function tableArgument({ name, schema, delimiter }: TableName): unknown {
  return schema === undefined ? name : { tableName: name, schema, delimiter };
}

/** On PostgreSQL, Sequelize would look for a table that is given as text in the schema of the key's own table. */
function targetArgument(table: TableDescription, { target }: ForeignKeyDescription): unknown {
  return table.schema !== undefined && target.schema === undefined ? { tableName: target.name } : tableArgument(target);
}

export class CreateTableArguments {
  /** @param lateKeys The keys that close a cycle. */
  constructor(
    private readonly file: SourceFile,
    private readonly lateKeys: ReadonlySet<ForeignKeyDescription>,
    private readonly warn: Warn,
  ) {}

  columns(table: TableDescription): UnknownRecord {
    return Object.fromEntries(table.columns.map((column) => [column.name, this.column(table, column)]));
  }

  options({ options, model, uniqueKeys }: TableDescription): UnknownRecord {
    const named = Object.fromEntries(
      uniqueKeys.flatMap(({ name, columns }) => (name ? [[name, { fields: columns }]] : [])),
    );
    return withoutUndefined({
      ...options,
      initialAutoIncrement: model.options.initialAutoIncrement,
      uniqueKeys: isEmpty(named) ? undefined : named,
    });
  }

  /** What the table has of an attribute. The rest is the model's. */
  private column(table: TableDescription, column: ColumnDescription): UnknownRecord {
    const { file } = this;
    const { name, type, allowNull, primaryKey, autoIncrement, unique, comment, references } = column.attribute;
    const given = column.default === undefined ? undefined : column.attribute.default;
    const written = writeAttribute(
      {
        name,
        type,
        allowNull,
        primaryKey,
        autoIncrement,
        unique: unique === true,
        comment,
        references,
        default: given,
        validators: [],
      },
      new SourceSpelling(file, new Helpers(), `${table.model.name}.${name}`, this.warn),
    );
    if (type.element?.key === 'ENUM' && given) {
      // Sequelize asks a model for the name of the type that it casts this default to.
      const tableName = file.print(tableArgument({ ...table, delimiter: '.' }));
      Object.assign(written, { field: column.name, Model: { getTableName: new Code(`() => (${tableName})`) } });
    }
    const key = table.foreignKeys.find((candidate) => candidate.column === column.name);
    if (!key) return written;
    const resolved = { ...(written.references as object), model: targetArgument(table, key) };
    const onlyOnSqlite = new Code((indent) => `dialect === 'sqlite' ? ${file.print(resolved, indent)} : undefined`);
    return { ...written, references: this.lateKeys.has(key) ? onlyOnSqlite : resolved };
  }
}
