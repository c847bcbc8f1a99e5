import { EXTENSION } from '../../extension/format';
import { isAssertion } from '../../json-schema/keywords';
import { isModelClass, isSequelize } from '../../sequelize/internals';
import { SchemaError, describeValue } from '../../support/errors';
import { type UnknownRecord, isEmpty, isPlainObject, isRecord } from '../../support/objects';

export function notASchema(value: unknown, path: string, expected: string): SchemaError {
  const remedy =
    typeof value === 'string'
      ? 'Parse it first.'
      : isModelClass(value) || isSequelize(value)
        ? 'To describe models, use getSchemaGenerator or getDocument.'
        : 'Check that it is the right file.';
  return new SchemaError('not-a-schema', path, `Expected ${expected}, got ${describeValue(value)}. ${remedy}`);
}

export function isSchema(value: unknown): value is UnknownRecord {
  return isRecord(value) && Object.keys(value).some((key) => isAssertion(key) || key === EXTENSION);
}

/** Throws unless the value can be the schema of one model. */
export function checkObjectSchema(value: object): void {
  if (isPlainObject(value) && (isSchema(value) || isEmpty(value))) return;
  if (isPlainObject(value) && ['components', 'paths', 'definitions', '$defs'].some((key) => key in value)) {
    const message = 'This is a whole document. Pass one of its schemas with { document }, or use defineModels.';
    throw new SchemaError('not-a-schema', '#', message);
  }
  throw notASchema(value, '#', 'the JSON Schema of an object');
}
