import type { Schema } from '../../../json-schema/json-schema';
import { lazy } from '../../../support/lazy';
import type { ApiOutline, PropertyOutline, SchemaOutline } from '../api-outline';
import type { OutlineSource, Place, SourceProperty, SourceSchema } from './outline-source';
import { OperationReader } from './operation-reader';

/** How far unnamed objects are followed. `relationships.author.data.id` is the deepest that says anything. */
const DEEPEST_OBJECT = 3;

/** Sums up a document for a `TableStrategy`. */
export function readOutline<At extends Place>(source: OutlineSource<At>): ApiOutline {
  const { flattener } = source;
  const names = new Map(source.schemas.map(({ schema, key }) => [schema, key]));

  /** The named schema that a schema refers to, through aliases and wrappers that add no property. */
  function heldBy(schema: Schema): string | undefined {
    if (names.has(schema) || schema.properties) return names.get(schema);
    const held = new Set(flattener.conjuncts(schema).flatMap((part) => heldBy(part) ?? []));
    return held.size === 1 ? [...held][0] : undefined;
  }

  function readProperty({ key, written, schema, required, extension }: SourceProperty, depth = 0): PropertyOutline {
    const flat = flattener.resolve(schema);
    const items = flat.type === 'array' && !flat.prefixItems ? flat.items : undefined;
    const value = items ? flattener.resolve(items) : flat;
    const holds = heldBy(items ?? schema);
    // Most unnamed objects are never looked into, and large documents are full of them.
    const inner = lazy(() =>
      Object.entries((holds === undefined && depth < DEEPEST_OBJECT && value.properties) || {}).map(([name, part]) =>
        readProperty(
          {
            key: name,
            written: part,
            schema: part,
            required: value.required?.includes(name) === true,
            extension: { fields: {} },
          },
          depth + 1,
        ),
      ),
    );
    return {
      name: key,
      value,
      written,
      isArray: flat.type === 'array',
      isRequired: required,
      description: flat.description ?? '',
      holds,
      get properties() {
        return inner();
      },
      isKey: extension.fields.primaryKey as boolean | undefined,
      link: extension.association,
    };
  }

  function readSchema({ key, written, schema, properties, extension }: SourceSchema): SchemaOutline {
    const { modelName, tableName, attributes } = extension || {};
    return {
      name: key,
      written,
      properties: properties.map((property) => readProperty(property)),
      bases: flattener.partsOf(schema).flatMap((part) => (part === schema ? [] : (names.get(part) ?? []))),
      isTable: extension === undefined ? undefined : extension !== false,
      modelName,
      tableName,
      isStored: attributes !== undefined,
    };
  }

  return {
    schemas: new Map(source.schemas.map((schema) => [schema.key, readSchema(schema)])),
    operations: new OperationReader(source).read(),
    isPartial: source.isPartial === true,
  };
}
