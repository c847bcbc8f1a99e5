import { createCompiler } from '../sequelize/checks/ajv';
import type { Definitions, JsonSchema, Schema } from '../json-schema/json-schema';
import type { StorageCheck } from '../strategies/types/storage/refusal';
import { type UnknownRecord, isRecord, own, put, toArray } from '../support/objects';
import { adaptAjv } from './formats';
import { type ValidationIssue, storageIssues, toIssues } from './issues';

export type ValidationResult<Value> =
  | { readonly value: Value; readonly issues?: undefined }
  | { readonly value?: undefined; readonly issues: readonly ValidationIssue[] };

/** Checks bodies against one variant of a model. It is a Standard Schema, with the JSON Schema extension. */
export interface Validator<Value = UnknownRecord> {
  /** Gives the body under the model's attribute names, or everything that is wrong with it. */
  readonly validate: (body: unknown) => ValidationResult<Value>;
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (body: unknown) => ValidationResult<Value>;
    readonly jsonSchema: Record<'input' | 'output', (options: { readonly target: string }) => JsonSchema>;
    readonly types?: { readonly input: unknown; readonly output: Value };
  };
}

export interface ValidatedField {
  /** The name in JSON. */
  readonly key: string;
  /** The name on the model. */
  readonly name: string;
  readonly decode?: (value: unknown) => unknown;
  readonly check?: StorageCheck;
  /** The fields of the row or rows of an association. */
  readonly rows?: readonly ValidatedField[];
}

export interface ValidatorPlan {
  readonly schema: Schema;
  readonly definitions: Definitions;
  readonly fields: readonly ValidatedField[];
  /** Properties that a row has, and that this body may not set. */
  readonly readOnly: ReadonlySet<string>;
  readonly jsonSchema: Validator['~standard']['jsonSchema'];
}

/** Makes the function that gives a valid body under the model's names. It may change the body, which must be a copy. */
function valueMaker(fields: readonly ValidatedField[]): (copy: UnknownRecord) => UnknownRecord {
  const isRenamed = fields.some(({ key, name }) => key !== name);
  const steps = fields
    .map(({ key, name, decode, rows }) => ({ key, name, decode: rows ? rowsDecoder(rows) : decode }))
    .filter(({ decode }) => isRenamed || decode);
  return (copy) => {
    const value = isRenamed ? {} : copy;
    for (const { key, name, decode } of steps) {
      const given = own(copy, key);
      if (given !== undefined) put<unknown>(value, name, decode && given !== null ? decode(given) : given);
    }
    return value;
  };
}

function rowsDecoder(fields: readonly ValidatedField[]): (rows: unknown) => unknown {
  const toValue = valueMaker(fields);
  return (rows) =>
    Array.isArray(rows) ? rows.map((row: object) => toValue({ ...row })) : toValue({ ...(rows as object) });
}

/** The values that their columns would not keep, in a body that has passed its schema and in the rows within it. */
function unstorable(fields: readonly ValidatedField[], body: UnknownRecord): ValidationIssue[] | undefined {
  let issues = storageIssues(fields, body);
  for (const { key, rows } of fields) {
    if (!rows) continue;
    const given = own(body, key);
    for (const [index, row] of toArray(given).entries()) {
      const start = Array.isArray(given) ? [key, index] : [key];
      for (const { message, path } of unstorable(rows, row as UnknownRecord) ?? []) {
        (issues ??= []).push({ message: `${start.join('.')}.${message}`, path: [...start, ...path] });
      }
    }
  }
  return issues;
}

export function createValidator<Value>({
  schema,
  definitions,
  fields,
  readOnly,
  jsonSchema,
}: ValidatorPlan): Validator<Value> {
  // Telling own keys from inherited ones is slow, and matters only for a name such as `constructor`.
  const names = JSON.stringify([schema, definitions]);
  const ownProperties = Object.getOwnPropertyNames(Object.prototype).some((name) => names.includes(`"${name}"`));
  const check = createCompiler(definitions, { allErrors: true, verbose: true, ownProperties }, adaptAjv)(schema);
  const checked = fields.filter((field) => field.check ?? field.rows);
  const toValue = valueMaker(fields);

  const validate = (body: unknown): ValidationResult<Value> => {
    const copy = isRecord(body) ? { ...body } : body;
    const errors = check(copy);
    if (errors) return { issues: toIssues(errors, body, readOnly) };
    const issues = unstorable(checked, copy as UnknownRecord);
    return issues ? { issues } : { value: toValue(copy as UnknownRecord) as Value };
  };

  return { validate, '~standard': { version: 1, vendor: 'sequelize-schema-factory', validate, jsonSchema } };
}
