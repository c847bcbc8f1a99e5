import type { RelationDesign, TableDesign } from '../strategies/tables/table-design';
import { SchemaError, describeValue } from '../support/errors';
import { getOrAdd, isPlainObject, isRecord } from '../support/objects';
import { unknownName } from '../support/suggest';
import type { Link } from './associations/links';
import { type BuildContext, withOptions } from './build-context';
import { type ObjectSchema, readUnnamedSchema } from './input/object-schemas';
import { type PropertySource, asUnique, readProperty } from './input/property-source';
import type { ModelBuilder } from './model-builder';
import type { ModelSource } from './pending-model';
import type { DesignedDocument } from './tables/design-tables';
import { mergeShapes, onlyUpdates } from './tables/merge-shapes';
import { withOwnOverrides } from './tables/overrides';

/** The properties, ready for the key and the indexes that the design gives them. */
function designedProperties(
  { properties, at }: ObjectSchema,
  { indexes, addedKey }: TableDesign,
  targetKeys: readonly string[],
  build: BuildContext,
): PropertySource[] {
  const indexed = new Set(indexes.flatMap((index) => index.properties));
  const needsKey = addedKey && !properties.some(({ key }) => key === 'id');
  return [
    ...(needsKey ? [readProperty('id', [{ ...addedKey, readOnly: true }], false, at.path, build)] : []),
    ...properties
      .map((property) => (indexed.has(property.key) ? { ...property, isIndexed: true } : property))
      // A foreign key can refer only to a unique column.
      .map((property) => (targetKeys.includes(property.key) ? asUnique(property) : property)),
  ];
}

/** Gathers what each model is made from: its schemas, its design and its builder. */
export class ModelSources {
  private readonly isInferred: boolean;
  private readonly updates: ReadonlyMap<string, boolean>;
  private readonly incoming = new Map<string, RelationDesign[]>();

  constructor(
    private readonly designed: DesignedDocument,
    private readonly build: BuildContext,
  ) {
    this.isInferred = !designed.design.associatesReferences;
    this.updates = onlyUpdates(designed.outline.operations);
    for (const relation of designed.design.relations) getOrAdd(this.incoming, relation.to, () => []).push(relation);
  }

  /** @param builderFor Calls the factory's hook, which may change the schema, the name and other options. */
  ofTable(table: TableDesign, builderFor: (schema: object, name: string) => ModelBuilder): ModelSource {
    const shapes = table.schemas.map((name) => this.shapeNamed(name, table));
    const main = this.withBuilder(shapes[0] ?? this.shapeNamed('', table), table.name, builderFor);
    return this.merge(table, main, shapes.slice(1));
  }

  /** A join model starts as a schema without properties. Its keys come with the link. */
  ofJoin(
    name: string,
    { path, design }: Link,
    builderFor: (schema: object, name: string) => ModelBuilder,
  ): ModelSource {
    const at = { ...this.build.input.root, node: { type: 'object', properties: {} }, path };
    return {
      ...this.withBuilder(readUnnamedSchema(name, at, this.build), name, builderFor),
      tableName: design?.throughTable,
      isAdded: true,
    };
  }

  /** The source of the one model of a builder that is used alone. */
  ofBuilder(builder: ModelBuilder): ModelSource {
    const { build, isInferred, designed } = this;
    const [schema] = [...designed.schemas.values()] as [ObjectSchema];
    const [table] = designed.design.tables;
    const source = { ...schema, builder, build, isInferred, givenName: builder.options.name };
    return table ? this.merge({ ...table, name: schema.key }, source, []) : source;
  }

  private shapeNamed(name: string, table: TableDesign): ObjectSchema {
    const schema = this.designed.schemas.get(name);
    if (schema) return schema;
    throw unknownName('schema', name, this.designed.schemas.keys(), `tables: ${table.name}`);
  }

  private withBuilder(
    schema: ObjectSchema,
    name: string,
    builderFor: (schema: object, name: string) => ModelBuilder,
  ): ModelSource {
    const written = isPlainObject(schema.written) ? schema.written : { ...(schema.written as object) };
    const builder = builderFor(written, name);
    if (!isRecord(builder) || !('describeModel' in builder)) {
      const message = `Expected a ModelBuilder, got ${describeValue(builder)}. Return new ModelBuilder(schema, options).`;
      throw new SchemaError('invalid-option', 'createModelBuilder', message);
    }
    const build = withOptions(this.build, builder.options);
    const own =
      builder.schema === written
        ? schema
        : readUnnamedSchema(schema.key, { ...schema.at, node: builder.schema }, build);
    const isChanged = own !== schema || build.settings.overrides !== this.build.settings.overrides;
    return {
      ...(isChanged ? withOwnOverrides(own, name, build) : own),
      definitions: schema.definitions,
      builder,
      build,
      isInferred: this.isInferred,
      givenName: builder.options.name === name ? undefined : builder.options.name,
    };
  }

  private merge(table: TableDesign, main: ModelSource, others: readonly ObjectSchema[]): ModelSource {
    if (main.extension?.attributes) return { ...main, key: table.name };
    const { build } = main;
    const merged =
      this.isInferred || others.length > 0 ? mergeShapes(table, [main, ...others], this.updates, build) : main;
    const targetKeys = (this.incoming.get(table.name) ?? []).flatMap(({ targetKey }) =>
      targetKey === undefined || targetKey === (table.key ?? 'id') ? [] : targetKey,
    );
    return {
      ...main,
      ...merged,
      key: table.name,
      table,
      tableName: table.tableName,
      properties: designedProperties(merged, table, targetKeys, build),
    };
  }
}
