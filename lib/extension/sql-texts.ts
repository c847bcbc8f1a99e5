import { type AttributeDescription, type ModelDescription, keyHolder } from '../description/model-description';
import type { InstanceInternals } from '../sequelize/internals';
import { columnOf } from '../sequelize/naming';
import { isPlainObject, toArray } from '../support/objects';
import { isInteger } from '../types/data-type';
import type { SqlHazards } from './sql-hazards';

/** Gets some texts of the model or the attribute at `path`, and a place in SQL where they end up. */
export type VisitTexts = (place: keyof SqlHazards, path: string, texts: readonly (string | undefined)[]) => void;

/** The keys and strings within a value. With `under`, only those below a key of that name. */
function textsIn(value: unknown, under?: readonly string[]): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => textsIn(item, under));
  if (!isPlainObject(value)) return typeof value === 'string' && !under ? [value] : [];
  return Reflect.ownKeys(value).flatMap((key) => [
    ...(typeof key === 'string' && !under ? [key] : []),
    ...textsIn(value[key as string], under?.includes(key as string) ? undefined : under),
  ]);
}

/** Follows the texts of some models to the SQL that Sequelize makes of them. */
export class SqlTextWalker {
  private readonly byName: ReadonlyMap<string, ModelDescription>;
  /** The conditions, and the values of associations' scopes, that apply to each model. */
  private readonly conditions: ReadonlyMap<string, unknown[]>;

  constructor(
    private readonly models: readonly ModelDescription[],
    private readonly visit: VisitTexts,
    private readonly instance?: InstanceInternals,
  ) {
    this.byName = new Map(models.map((model) => [model.name, model]));
    this.conditions = new Map(
      models.map(({ name, options, indexes }) => [
        name,
        [options.defaultScope, options.scopes, ...indexes.map(({ where }) => where)].filter(Boolean),
      ]),
    );
    for (const { target, through = '', scope, throughScope } of models.flatMap(({ associations }) => associations)) {
      if (scope) this.conditions.get(target)?.push(scope);
      if (throughScope) this.conditions.get(through)?.push(throughScope);
    }
  }

  walk(): void {
    for (const model of this.models) {
      this.walkTable(model);
      for (const attribute of model.attributes) if (attribute.type.key !== 'VIRTUAL') this.walkColumn(model, attribute);
      for (const association of model.associations) {
        const { kind, target, sourceKey, targetKey, constraints } = association;
        const path = `${keyHolder(model.name, association)}.${association.foreignKey}`;
        this.visit('alias', model.name, [association.name]);
        if (constraints && kind !== 'belongsTo') this.walkParent(model, sourceKey, path);
        if (constraints && kind.startsWith('belongsTo')) this.walkParent(this.byName.get(target), targetKey, path);
      }
    }
  }

  private walkTable({ name, tableName, options, indexes }: ModelDescription): void {
    const { visit } = this;
    const { schema, schemaDelimiter = '.' } = options;
    visit('name', name, [schema, tableName]);
    visit('table', name, [schema, [...toArray(schema), tableName].join(schemaDelimiter)]);
    visit('alias', name, [name, options.name?.singular, options.name?.plural]);
    visit('keyName', name, Object.keys(options.uniqueKeys ?? {}));
    visit('value', name, [options.comment, ...textsIn(this.conditions.get(name))]);
    for (const index of indexes) {
      // An index without a name is named after its table.
      visit('indexTarget', name, [index.name, schema && index.name !== undefined ? undefined : tableName]);
      visit('keyName', name, [index.name]);
      visit('alias', name, [index.prefix]);
    }
  }

  private walkColumn(model: ModelDescription, attribute: AttributeDescription): void {
    const { visit } = this;
    const { name, type, comment, unique, references, default: given } = attribute;
    const { schema, schemaDelimiter } = model.options;
    const path = `${model.name}.${name}`;
    const column = columnOf(attribute, model, this.instance);
    const fullName = [schema, model.tableName, column];
    const defaults = given && given.kind !== 'generated' ? textsIn(given.value) : [];
    const inTable = given?.kind === 'value' && given.inModel ? [] : defaults;
    const { key: itemKey, values } = type.element ?? type;

    visit('name', path, [column]);
    visit('column', path, [column]);
    visit('alias', path, [name]);
    if (column !== name) visit('aliasedColumn', path, [column]);
    if (typeof unique === 'string') visit('keyName', path, [unique]);
    if (comment) {
      visit('value', path, [comment]);
      visit('alteredText', path, [comment, ...fullName]);
    }
    if (given) {
      // The builder has kept any other default out of the table, if that was needed. Its JSON is one quoted string.
      const isUnfitted = given.kind !== 'value' || (Array.isArray(given.value) && !type.key.startsWith('JSON'));
      if (isUnfitted) visit('default', path, inTable);
      visit('value', path, defaults);
      visit('alteredText', path, inTable);
      visit('alteredDefault', path, inTable);
    }
    if (itemKey === 'ENUM') {
      const labels = values?.map(String) ?? [];
      visit('enumType', path, fullName);
      if (schema) visit('enumDelimiter', path, [schemaDelimiter]);
      if (type.element && inTable.length > 0) visit('enumCast', path, fullName);
      visit('enumDefault', path, inTable);
      visit('value', path, labels);
      visit('alteredText', path, labels);
    }
    if (references) {
      const referred = [references.schema, references.table, references.key];
      visit('referredName', path, referred);
      visit('referredColumn', path, [references.key]);
      if (isInteger(type)) visit('referredByInteger', path, referred);
      visit('alteredText', path, referred);
    }
    const isRange = type.key === 'RANGE' || itemKey === 'RANGE';
    if (isRange || attribute.autoIncrement) {
      const compared = textsIn(this.conditions.get(model.name), [name, column]);
      visit(attribute.autoIncrement ? 'autoIncrementValue' : 'rangeValue', path, [...defaults, ...compared]);
    }
  }

  /** An association may fill in what a foreign key refers to, whatever its attribute says. */
  private walkParent(parent: ModelDescription | undefined, keyName: string | undefined, path: string): void {
    const key = parent?.attributes.find(({ name, primaryKey }) =>
      keyName === undefined ? primaryKey : name === keyName,
    );
    if (!parent || !key) return;
    const referred = [parent.options.schema, parent.tableName, columnOf(key, parent, this.instance)];
    this.visit('referredName', path, referred);
    this.visit('alteredText', path, referred);
  }
}
