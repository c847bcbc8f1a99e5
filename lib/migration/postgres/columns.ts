import { type ColumnDescription, type TableDescription, columnPath } from '../../description/table-description';
import { type Pair, type TableDifference, isRetyped } from '../difference/difference';
import { unsupported } from '../difference/refusals';
import { temporaryName } from '../difference/rename-order';
import type { Fills } from '../fills';
import { fillColumn, nullAndDefault, words } from '../sql/clauses';
import type { SqlSpelling } from '../sql/sql-spelling';
import { type Step, alterTable, call, run } from '../steps';
import { convert } from './conversions';
import { ON_SEQUENCE } from './helpers';
import { enumName, labelsOf } from './names';
import { IDENTITY, startNumbering } from './numbering';

const SERIALS: Readonly<Record<string, string>> = { SMALLINT: 'SMALLSERIAL', BIGINT: 'BIGSERIAL' };

/** A type in SQL that says more than the type, which ALTER COLUMN cannot take. */
const HAS_CLAUSES = /\b((SMALL|BIG)?SERIAL|NULL|DEFAULT|GENERATED|CHECK|UNIQUE|PRIMARY|REFERENCES)\b/i;

/** Writes the steps for the columns of one table, which has its final name by then. */
export class PostgresColumns {
  private readonly name: string;

  constructor(
    private readonly table: TableDescription,
    private readonly sql: SqlSpelling,
  ) {
    this.name = sql.table(table);
  }

  definition(column: ColumnDescription): string {
    const { name, autoIncrement, canonicalType } = column;
    return words(
      this.sql.quote(name),
      autoIncrement === true ? (SERIALS[canonicalType] ?? 'SERIAL') : this.type(column),
      autoIncrement === 'identity' && IDENTITY,
      !autoIncrement && nullAndDefault({ ...column, default: column.default && this.typed(column.default, column) }),
    );
  }

  createType(column: ColumnDescription): Step[] {
    const labels = labelsOf(column);
    return labels ? [run(`CREATE TYPE ${this.enumType(column)} AS ENUM (${this.sql.texts(labels)})`)] : [];
  }

  dropType(column: ColumnDescription): Step[] {
    return labelsOf(column) ? [run(`DROP TYPE ${this.enumType(column)}`)] : [];
  }

  comment({ name, comment }: ColumnDescription, earlier?: string): Step[] {
    const target = `${this.name}.${this.sql.quote(name)}`;
    return comment === earlier ? [] : [run(`COMMENT ON COLUMN ${target} IS ${this.sql.value(comment)}`)];
  }

  add(column: ColumnDescription, fills: Fills): Step[] {
    // A column that is filled starts as one without a default that allows NULL.
    const bare = fills.has(column)
      ? { ...column, notNull: false, default: undefined, autoIncrement: undefined }
      : column;
    return [
      ...this.createType(column),
      ...alterTable(this.name, [`ADD COLUMN ${this.definition(bare)}`]),
      ...(bare === column ? [] : this.settle({ before: bare, after: column }, fills, true)),
      ...this.comment(column),
    ];
  }

  change(column: Pair<ColumnDescription>, difference: TableDifference, fills: Fills): Step[] {
    const { before, after } = column;
    const added = this.appendedLabels(column, difference, fills);
    const retypes = isRetyped(column) && !added;
    const dropsDefault = before.default !== undefined && (retypes || after.autoIncrement !== before.autoIncrement);
    const setsDefault =
      dropsDefault || retypes ? after.default !== undefined : before.canonicalDefault !== after.canonicalDefault;
    return [
      ...(added ?? []).map((label) => run(`ALTER TYPE ${this.enumType(after)} ADD VALUE ${this.sql.value(label)}`)),
      ...(dropsDefault ? this.alter(after, ['DROP DEFAULT']) : []),
      ...(retypes ? this.retype(column) : []),
      ...this.settle(column, fills, setsDefault),
      ...this.comment(after, before.comment),
    ];
  }

  private enumType(column: ColumnDescription): string {
    return this.sql.table(enumName(this.table, column));
  }

  private type(column: ColumnDescription): string {
    return labelsOf(column) ? this.enumType(column) + (column.capacity.kind === 'array' ? '[]' : '') : column.type;
  }

  /** PostgreSQL takes an array of labels for one of text, unless it is cast. */
  private typed(value: string, column: ColumnDescription): string {
    return labelsOf(column) && /^ARRAY\[.*\]$/s.test(value) ? `${value}::${this.type(column)}` : value;
  }

  private alter({ name }: ColumnDescription, actions: readonly (string | false)[]): Step[] {
    const clauses = actions.flatMap((action) => (action ? `ALTER COLUMN ${this.sql.quote(name)} ${action}` : []));
    return alterTable(this.name, clauses);
  }

  /** Labels at the end are added without rewriting the table, but cannot be used in the same transaction. */
  private appendedLabels(column: Pair<ColumnDescription>, table: TableDifference, fills: Fills): string[] | undefined {
    const { before, after } = column;
    const [earlier, later] = [labelsOf(before), labelsOf(after)];
    const mayBeUsed = fills.has(after) || before.default !== after.default || table.indexes.added.length > 0;
    if (!earlier || !later || (mayBeUsed && isRetyped(column))) return undefined;
    return earlier.every((label, index) => later[index] === label) ? later.slice(earlier.length) : undefined;
  }

  private retype(column: Pair<ColumnDescription>): Step[] {
    const { before, after } = column;
    if ([before, after].some(({ attribute }) => HAS_CLAUSES.test(attribute.type.sql ?? ''))) {
      const reason = `PostgreSQL cannot change the type ${before.type} to ${after.type}, as one holds more than a type.`;
      throw unsupported(columnPath(this.table, after), reason);
    }
    const [type, { kind }] = [this.type(after), after.capacity];
    const needsCast = kind !== before.capacity.kind || !['text', 'integer', 'decimal'].includes(kind);
    const change = words(`TYPE ${type}`, needsCast && `USING ${convert(this.sql.quote(after.name), column, type)}`);
    const keepsSerial = before.autoIncrement === true && after.autoIncrement === true;
    const steps = [
      ...this.createType(after),
      ...this.alter(after, [change]),
      ...(keepsSerial ? [call(ON_SEQUENCE, this.name, after.name, 'ALTER', `AS ${after.canonicalType}`)] : []),
    ];
    if (!labelsOf(before)) return steps;
    // PostgreSQL cannot remove or move a label, so a new type takes the place of the old one.
    const aside = { schema: this.table.schema, name: temporaryName('replaced') };
    return [
      run(`ALTER TYPE ${this.enumType(after)} RENAME TO ${this.sql.quote(aside.name)}`),
      ...steps,
      run(`DROP TYPE ${this.sql.table(aside)}`),
    ];
  }

  /** Fills the column, and gives it its NOT NULL, its default and its numbering. */
  private settle({ before, after }: Pair<ColumnDescription>, fills: Fills, setsDefault: boolean): Step[] {
    const fill = fills.get(after);
    const newDefault = after.default
      ? `SET DEFAULT ${this.typed(after.default, after)}`
      : !!before.default && 'DROP DEFAULT';
    return [
      ...(fill === undefined ? [] : [fillColumn(this.table, after, this.typed(fill, after), this.sql)]),
      ...this.alter(after, [
        before.notNull !== after.notNull && `${after.notNull ? 'SET' : 'DROP'} NOT NULL`,
        setsDefault && newDefault,
      ]),
      ...startNumbering(this.table, { before, after }, this.sql),
    ];
  }
}
