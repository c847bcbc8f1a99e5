import type { DataTypeDescription } from '../../types/data-type';
import type { AttributeDescription, ValidatorDescription } from '../../description/model-description';
import type { JsonSchema } from '../../json-schema/json-schema';
import { chooseDataType } from './choose-data-type';
import { type Convert, decoderOf, encoderOf } from './codecs';
import { COLUMN_SCHEMAS } from './column-schemas';
import { keepsValid } from './keeps-valid';
import { bigintSchema, decimalSchema } from './number-schemas';
import type { StorageCheck } from './storage/refusal';
import { storageCheckOf } from './storage/storage-checks';
import type { AttributeContext, PropertyContext } from './type-context';

/** A Sequelize data type or its class, a type as SQL, or a description such as `{ key: 'STRING', length: 40 }`. */
export type DataTypeLike = DataTypeDescription | object | string;

/**
 * Maps data types to schemas and back, for each database. Pass a subclass as the factory's `typeStrategy`.
 *
 * @example
 * class Types extends TypeStrategy {
 *   override toSchema(attribute: AttributeDescription, context: AttributeContext): JsonSchema {
 *     return attribute.type.sql === 'LTREE' ? { type: 'string' } : super.toSchema(attribute, context);
 *   }
 * }
 */
export class TypeStrategy {
  /**
   * The draft 2020-12 schema of an attribute's values, before null, validators and annotations are added.
   * It is called again for the type within an ARRAY, a RANGE or a VIRTUAL.
   */
  toSchema(attribute: AttributeDescription, context: AttributeContext): JsonSchema {
    const { type } = attribute;
    const describe = COLUMN_SCHEMAS.get(type.key);
    if (!describe) {
      context.warn(
        'unknown-type',
        `The type ${type.sql ?? type.key} is not known, so any value passes. Map it in a TypeStrategy, or annotate it.`,
      );
      return {};
    }
    if (attribute.readsAsNumber) return (type.key === 'DECIMAL' ? decimalSchema : bigintSchema)(type, context, true);
    return describe(type, context, (inner, within) => ({ ...this.toSchema({ ...attribute, type: inner }, within) }));
  }

  /** The data type for a property. Its schema has references and `allOf` merged in, and its `type` leaves null out. */
  toDataType(schema: JsonSchema, context: PropertyContext): DataTypeLike {
    return chooseDataType(schema, context);
  }

  /** Makes the function with which a serializer turns the attribute's value into JSON. It never gets null. */
  toEncoder(attribute: AttributeDescription, context: AttributeContext): Convert {
    return encoderOf(attribute.type, context);
  }

  /** Makes the function, if one is needed, with which a validator turns valid JSON into the attribute's value. */
  toDecoder(attribute: AttributeDescription, context: AttributeContext): Convert | undefined {
    return decoderOf(attribute.type, context);
  }

  /**
   * Makes the function, if one is needed, with which a validator refuses JSON that passes the schema but that the
   * column would not keep, such as a NUL character on PostgreSQL.
   *
   * @example
   * return (value) => (value === '' ? { reason: 'must not be empty' } : undefined);
   */
  toStorageCheck(attribute: AttributeDescription, context: AttributeContext): StorageCheck | undefined {
    return context.variant === 'read' ? undefined : storageCheckOf(attribute, context);
  }

  /** Whether a value that passed a validator still does once the database has padded, rounded or respelled it. */
  keepsValid(validator: ValidatorDescription, { type }: AttributeDescription, context: AttributeContext): boolean {
    return keepsValid(validator, type, context);
  }
}
