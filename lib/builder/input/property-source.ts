import { EXTENSION } from '../../extension/format';
import type { AttributeExtension } from '../../extension/read-extension';
import type { Schema } from '../../json-schema/json-schema';
import { escapeToken } from '../../json-schema/pointer';
import { type UnknownRecord, isEmpty } from '../../support/objects';
import type { BuildContext } from '../build-context';
import { mergeAttributeExtensions } from './merge-extensions';

/** A property, with all that the document says of it. */
export interface PropertySource {
  readonly key: string;
  readonly path: string;
  /** As the user wrote it. */
  readonly written: UnknownRecord;
  readonly schema: Schema;
  /** With references and `allOf` merged in. */
  readonly flat: Schema;
  readonly required: boolean;
  /** Whether a response may have null for it, rather than leave it out. */
  readonly showsNull: boolean;
  readonly extension: AttributeExtension;
  /** The property in each shape of its table, where shapes were merged. */
  readonly versions?: readonly PropertySource[];
  /** Whether the table's design has an index on it. */
  readonly isIndexed?: boolean;
}

const NO_EXTENSION: AttributeExtension = { fields: {} };

/** The flags of swagger-sequelize and json-sequelize, and the fields that they set. */
const FLAGS = Object.entries({
  'x-primary-key': 'primaryKey',
  primary: 'primaryKey',
  'x-autoincrement': 'autoIncrement',
  'x-unique': 'unique',
  'x-allow-null': 'allowNull',
});

function extensionOf(schema: Schema, build: BuildContext): AttributeExtension {
  let result = NO_EXTENSION;
  for (const part of build.flattener.partsOf(schema)) {
    const origin = build.schemas.originOf(part);
    // On a named object schema, the extension is that of its model.
    if (!origin || ((part.properties ?? part.allOf) && build.schemas.isDefinition(origin.source))) continue;
    const { source, path } = origin;
    const fields: UnknownRecord = {};
    for (const [flag, field] of FLAGS) {
      if (
        typeof source[flag] === 'boolean' ||
        (field === 'unique' && typeof source[flag] === 'string' && /^\w+$/.test(source[flag]))
      ) {
        fields[field] = source[flag];
      }
    }
    const at = `${path}/${EXTENSION}`;
    const given =
      source[EXTENSION] === undefined || (source[EXTENSION] === false && build.schemas.isDefinition(source))
        ? undefined
        : build.extensionReader(at).property(build.tracker.copy(source[EXTENSION], 0, at));
    if (!isEmpty(fields)) result = mergeAttributeExtensions(result, { fields });
    if (given) result = mergeAttributeExtensions(result, given);
  }
  return result;
}

export function readProperty(
  key: string,
  schemas: readonly Schema[],
  required: boolean,
  modelPath: string,
  build: BuildContext,
): PropertySource {
  const last = schemas.at(-1) as Schema;
  const schema = schemas.length === 1 ? last : { allOf: [...schemas] };
  const origin = build.schemas.originOf(last);
  return {
    key,
    path: origin?.path ?? `${modelPath}/properties/${escapeToken(key)}`,
    written: origin?.source ?? last,
    schema,
    flat: build.flattener.resolve(schema),
    required,
    showsNull: build.flattener.acceptsNull(schema),
    extension: extensionOf(schema, build),
  };
}

/** The property with a unique column, unless its `x-sequelize` says otherwise. */
export function asUnique(property: PropertySource): PropertySource {
  return { ...property, extension: mergeAttributeExtensions({ fields: { unique: true } }, property.extension) };
}
