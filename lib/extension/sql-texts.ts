import { type AttributeDescription, type ModelDescription, keyHolder } from '../description/model-description';
import type { InstanceInternals } from '../sequelize/internals';
import { columnOf } from '../sequelize/naming';
import { isPlainObject, toArray } from '../support/objects';
import { isInteger } from '../types/data-type';
import type { SqlHazards } from './sql-hazards';

/** A text of a model, and a place in SQL where it ends up. */
export interface SqlText {
  readonly place: keyof SqlHazards;
  readonly text: string;
  /** The model or the attribute that has the text. */
  readonly path: string;
}

const at = (place: SqlText['place'], path: string, texts: readonly (string | undefined)[]): SqlText[] =>
  texts.flatMap((text) => (text === undefined ? [] : { place, text, path }));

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
export class SqlTextFinder {
  private readonly byName: ReadonlyMap<string, ModelDescription>;
  /** The conditions, and the values of associations' scopes, that apply to each model. */
  private readonly conditions: ReadonlyMap<string, unknown[]>;

  constructor(
    models: readonly ModelDescription[],
    private readonly instance?: InstanceInternals,
  ) {
    this.byName = new Map(models.map((model) => [model.name, model]));
    this.conditions = new Map(
      models.map(({ name, options, indexes }) => [
        name,
        [options.defaultScope, options.scopes, ...indexes.map(({ where }) => where)],
      ]),
    );
    for (const { target, through = '', scope, throughScope } of models.flatMap(({ associations }) => associations)) {
      if (scope) this.conditions.get(target)?.push(scope);
      if (throughScope) this.conditions.get(through)?.push(throughScope);
    }
  }

  find(model: ModelDescription): SqlText[] {
    const { name, tableName, options, indexes } = model;
    const indexNames = indexes.map((index) => index.name);
    // An index without a name is named after its table.
    const splitsTableName = indexes.some((index) => !options.schema || index.name === undefined);
    return [
      ...at('name', name, [options.schema, tableName]),
      ...at('table', name, [
        options.schema,
        [...toArray(options.schema), tableName].join(options.schemaDelimiter ?? '.'),
      ]),
      ...at('alias', name, [name, ...model.associations.map((association) => association.name)]),
      ...at('alias', name, [options.name?.singular, options.name?.plural, ...indexes.map(({ prefix }) => prefix)]),
      ...at('indexTarget', name, [...indexNames, splitsTableName ? tableName : undefined]),
      ...at('keyName', name, [...indexNames, ...Object.keys(options.uniqueKeys ?? {})]),
      ...at('value', name, [options.comment, ...textsIn(this.conditions.get(name))]),
      ...model.attributes.flatMap((attribute) =>
        attribute.type.key === 'VIRTUAL' ? [] : this.ofColumn(model, attribute),
      ),
      ...this.ofAssociations(model),
    ];
  }

  private ofColumn(model: ModelDescription, attribute: AttributeDescription): SqlText[] {
    const { type, comment, references, default: given } = attribute;
    const { tableName, options } = model;
    const [path, column] = [`${model.name}.${attribute.name}`, columnOf(attribute, model, this.instance)];
    const { key: itemKey, values: labels = [] } = type.element ?? type;
    const defaults = given && given.kind !== 'generated' ? textsIn(given.value) : [];
    const inTable = given?.kind === 'value' && given.inModel ? [] : defaults;
    const values = (): string[] => [...defaults, ...textsIn(this.conditions.get(model.name), [attribute.name, column])];
    const fullName = [options.schema, tableName, column];
    const referred = [references?.schema, references?.table, references?.key];
    const isEnum = itemKey === 'ENUM';
    // The builder has kept such a default out of the table, if that was needed. Its JSON is one quoted string.
    const isFitted = given?.kind === 'value' && (!Array.isArray(given.value) || type.key.startsWith('JSON'));
    return [
      ...at('name', path, [column]),
      ...at('column', path, [column]),
      ...at('keyName', path, typeof attribute.unique === 'string' ? [attribute.unique] : []),
      ...at('alias', path, [attribute.name]),
      ...at('aliasedColumn', path, column === attribute.name ? [] : [column]),
      ...at('enumType', path, isEnum ? fullName : []),
      ...at('enumDelimiter', path, isEnum && options.schema ? [options.schemaDelimiter] : []),
      ...at('enumCast', path, isEnum && type.element && inTable.length > 0 ? fullName : []),
      ...at('referredName', path, referred),
      ...at('referredColumn', path, [references?.key]),
      ...at('referredByInteger', path, isInteger(type) ? referred : []),
      ...at('default', path, isFitted ? [] : inTable),
      ...at('enumDefault', path, isEnum ? inTable : []),
      ...at('value', path, [comment, ...defaults, ...labels.map(String)]),
      ...at('rangeValue', path, type.key === 'RANGE' || itemKey === 'RANGE' ? values() : []),
      ...at('autoIncrementValue', path, attribute.autoIncrement ? values() : []),
      ...at('alteredText', path, [
        comment,
        ...inTable,
        ...labels.map(String),
        ...referred,
        ...(comment ? fullName : []),
      ]),
      ...at('alteredDefault', path, inTable),
    ];
  }

  /** An association may fill in what a foreign key refers to, whatever its attribute says. */
  private ofAssociations(model: ModelDescription): SqlText[] {
    return model.associations.flatMap((association) => {
      const { kind, target, sourceKey, targetKey, constraints } = association;
      const path = `${keyHolder(model.name, association)}.${association.foreignKey}`;
      const referTo = (parent: ModelDescription | undefined, keyName: string | undefined): SqlText[] =>
        (parent?.attributes ?? [])
          .filter(({ name, primaryKey }) => (keyName === undefined ? primaryKey : name === keyName))
          .flatMap((key) => {
            const names = parent ? [parent.options.schema, parent.tableName, columnOf(key, parent, this.instance)] : [];
            return [...at('referredName', path, names), ...at('alteredText', path, names)];
          });
      if (!constraints) return [];
      return [
        ...(kind === 'belongsTo' ? [] : referTo(model, sourceKey)),
        ...(kind.startsWith('belongsTo') ? referTo(this.byName.get(target), targetKey) : []),
      ];
    });
  }
}
