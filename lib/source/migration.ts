import type { AttributeDescription, ModelDescription } from '../description/model-description';
import { namingOf } from '../sequelize/naming';
import { writeAttribute } from '../sequelize/write-attribute';
import { cycleCloser, postOrder } from '../support/graph';
import { type UnknownRecord, getOrAdd, isEmpty, withoutUndefined } from '../support/objects';
import type { Warn } from '../support/warnings';
import { Code } from './code';
import { Helpers } from './helpers';
import { SourceFile } from './source-file';
import { SourceSpelling } from './spelling';

const TABLE_OPTIONS = ['comment', 'engine', 'charset', 'collate', 'rowFormat', 'initialAutoIncrement'] as const;
const IS_SQLITE = "queryInterface.sequelize.getDialect() === 'sqlite'";

const qualified = (tableName: string, schema: unknown): unknown => (schema ? { tableName, schema } : tableName);
const tableOf = ({ tableName, options }: ModelDescription): unknown => qualified(tableName, options.schema);
const columnsOf = ({ attributes }: ModelDescription): AttributeDescription[] =>
  attributes.filter(({ type }) => type.key !== 'VIRTUAL');
const fieldOf = ({ options }: ModelDescription, { name, field }: AttributeDescription): string =>
  field ?? (options.underscored ? namingOf({ underscored: true }).field(name) : name);

/** Writes a sequelize-cli migration that creates the tables as `sync()` does. */
class MigrationWriter {
  private readonly file = new SourceFile('js', 'Sequelize.');
  private readonly byTable: Map<string, ModelDescription>;
  private readonly closes: (from: ModelDescription, to: ModelDescription) => boolean;
  private readonly ordered: ModelDescription[];

  constructor(
    models: readonly ModelDescription[],
    private readonly warn: Warn,
  ) {
    this.byTable = new Map(models.map((model) => [model.tableName, model]));
    const parents = (model: ModelDescription): ModelDescription[] =>
      model.attributes.flatMap((attribute) => this.parentOf(attribute) ?? []);
    this.ordered = postOrder(models, parents);
    this.closes = cycleCloser(models, parents);
  }

  write(): string {
    const { ordered } = this;
    const late = ordered.flatMap((model) =>
      columnsOf(model)
        .filter((attribute) => this.isLate(model, attribute))
        .map((attribute) => ({ model, attribute })),
    );
    const constraintName = ({ model, attribute }: (typeof late)[number]): string =>
      `${model.tableName}_${fieldOf(model, attribute)}_fkey`;
    const enums = ordered.flatMap((model) =>
      columnsOf(model)
        .filter(({ type }) => (type.element ?? type).key === 'ENUM' && type.sql === undefined)
        .map(
          (attribute) =>
            `      await queryInterface.sequelize.query(queryInterface.queryGenerator.pgEnumDrop(${this.args([tableOf(model), fieldOf(model, attribute)])}));`,
        ),
    );
    const unless = (condition: string, comment: string, lines: string[]): string[] =>
      lines.length === 0 ? [] : [`    // ${comment}`, `    if (${condition}) {`, ...lines, '    }'];
    const notSqlite = IS_SQLITE.replace('===', '!==');

    const up = [
      ...ordered.flatMap((model) => [
        this.createTable(model),
        ...model.indexes.map((index) => this.call('addIndex', [tableOf(model), index])),
      ]),
      ...unless(
        notSqlite,
        'These keys refer to tables that came later, which only SQLite allows at once.',
        late.map((key) =>
          this.call(
            'addConstraint',
            [tableOf(key.model), this.constraint(key.model, key.attribute, constraintName(key))],
            '      ',
          ),
        ),
      ),
    ];
    const down = [
      ...unless(
        notSqlite,
        'These keys would keep their tables from being dropped.',
        late.map((key) => this.call('removeConstraint', [tableOf(key.model), constraintName(key)], '      ')),
      ),
      ...ordered.toReversed().map((model) => this.call('dropTable', [tableOf(model)])),
      ...unless(
        "queryInterface.sequelize.getDialect() === 'postgres'",
        'The type of an ENUM outlives its table.',
        enums,
      ),
    ];
    return this.file.finish(
      [
        'module.exports = {',
        '  async up(queryInterface, Sequelize) {',
        ...up,
        '  },',
        '',
        '  async down(queryInterface) {',
        ...down,
        '  },',
        '};',
      ].join('\n'),
    );
  }

  private parentOf({ references }: AttributeDescription): ModelDescription | undefined {
    return references && this.byTable.get(references.table);
  }

  private isLate(model: ModelDescription, attribute: AttributeDescription): boolean {
    const parent = this.parentOf(attribute);
    return parent !== undefined && parent !== model && this.closes(model, parent);
  }

  private args(values: readonly unknown[], indent = '    '): string {
    return values.map((value) => this.file.print(value, indent)).join(', ');
  }

  private call(method: string, values: readonly unknown[], indent = '    '): string {
    return `${indent}await queryInterface.${method}(${this.args(values, indent)});`;
  }

  private createTable(model: ModelDescription): string {
    const groups = new Map<string, { fields: string[] }>();
    const columns = columnsOf(model).map((attribute) => {
      if (typeof attribute.unique === 'string') {
        getOrAdd(groups, attribute.unique, () => ({ fields: [] as string[] })).fields.push(fieldOf(model, attribute));
      }
      return [fieldOf(model, attribute), this.column(model, attribute)] as const;
    });
    const options = withoutUndefined({
      ...Object.fromEntries(TABLE_OPTIONS.map((option) => [option, model.options[option]])),
      uniqueKeys: model.options.uniqueKeys ?? (groups.size > 0 ? Object.fromEntries(groups) : undefined),
    });
    return this.call('createTable', [
      tableOf(model),
      Object.fromEntries(columns),
      ...(isEmpty(options) ? [] : [options]),
    ]);
  }

  /** What the table has of an attribute. The rest is the model's. */
  private column(model: ModelDescription, attribute: AttributeDescription): UnknownRecord {
    const { name, type, allowNull, primaryKey, autoIncrement, unique, comment, references, default: given } = attribute;
    const inTable =
      given?.kind === 'value' ? !given.inModel : given?.kind === 'opaque' && typeof given.value !== 'function';
    const stored = {
      name,
      type,
      allowNull,
      primaryKey,
      autoIncrement,
      unique: unique === true,
      comment,
      references,
      default: inTable ? given : undefined,
      validators: [],
    };
    const column = writeAttribute(
      stored,
      new SourceSpelling(this.file, new Helpers(), `${model.name}.${name}`, this.warn),
    );
    if (type.element?.key === 'ENUM' && inTable) {
      // Sequelize asks a model for the name of the type that it casts this default to.
      const table = model.options.schema
        ? { tableName: model.tableName, schema: model.options.schema, delimiter: '.' }
        : model.tableName;
      Object.assign(column, {
        field: fieldOf(model, attribute),
        Model: { getTableName: new Code(`() => (${this.file.print(table)})`) },
      });
    }
    if (!this.isLate(model, attribute)) return column;
    return {
      ...column,
      references: new Code((indent) => `${IS_SQLITE} ? ${this.file.print(column.references, indent)} : undefined`),
    };
  }

  private constraint(model: ModelDescription, attribute: AttributeDescription, name: string): UnknownRecord {
    const { table = '', schema, key = 'id', onDelete, onUpdate, deferrable } = attribute.references ?? {};
    return {
      type: 'foreign key',
      name,
      fields: [fieldOf(model, attribute)],
      references: { table: qualified(table, schema), field: key },
      onDelete,
      onUpdate,
      deferrable: deferrable && new Code(`Sequelize.Deferrable.${deferrable}`),
    };
  }
}

export function writeMigration(models: readonly ModelDescription[], warn: Warn): string {
  return new MigrationWriter(models, warn).write();
}
