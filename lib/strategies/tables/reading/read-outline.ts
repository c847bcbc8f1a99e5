import type { Schema } from '../../../json-schema/json-schema';
import type { ApiOutline, PropertyOutline, SchemaOutline } from '../api-outline';
import type { OutlineSource, Place, SourceProperty, SourceSchema } from './outline-source';
import { OperationReader } from './operation-reader';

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

  function readProperty({ key, written, schema, flat, required, extension }: SourceProperty): PropertyOutline {
    const items = flat.type === 'array' && !flat.prefixItems ? flat.items : undefined;
    return {
      name: key,
      value: items ? flattener.resolve(items) : flat,
      written,
      isArray: flat.type === 'array',
      isRequired: required,
      isReadOnly: flat.readOnly === true,
      isWriteOnly: flat.writeOnly === true,
      description: flat.description ?? '',
      holds: heldBy(items ?? schema),
      isKey: extension.fields.primaryKey as boolean | undefined,
      link: extension.association,
    };
  }

  function readSchema({ key, written, schema, properties, extension }: SourceSchema): SchemaOutline {
    return {
      name: key,
      written,
      properties: properties.map(readProperty),
      bases: flattener.partsOf(schema).flatMap((part) => (part === schema ? [] : (names.get(part) ?? []))),
      isTable: extension === undefined ? undefined : extension !== false,
      modelName: extension ? extension.modelName : undefined,
      isStored: Boolean(extension && extension.attributes),
    };
  }

  return {
    schemas: new Map(source.schemas.map((schema) => [schema.key, readSchema(schema)])),
    operations: new OperationReader(source).read(),
  };
}
