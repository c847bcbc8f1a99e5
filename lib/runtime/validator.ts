import { createCompiler } from '../sequelize/checks/ajv';
import type { Definitions, JsonSchema, Schema } from '../json-schema/json-schema';
import type { StorageCheck } from '../strategies/types/storage/refusal';
import { type UnknownRecord, isRecord, own, put } from '../support/objects';
import { adaptDateFormats } from './formats';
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

export interface ValidatorPlan {
  readonly schema: Schema;
  readonly definitions: Definitions;
  readonly fields: readonly {
    readonly key: string;
    readonly name: string;
    readonly decode?: (value: unknown) => unknown;
    readonly check?: StorageCheck;
  }[];
  /** Properties that a row has, and that this body may not set. */
  readonly readOnly: ReadonlySet<string>;
  readonly jsonSchema: Validator['~standard']['jsonSchema'];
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
  const check = createCompiler(
    definitions,
    { allErrors: true, verbose: true, ownProperties },
    adaptDateFormats,
  )(schema);
  const isRenamed = fields.some(({ key, name }) => key !== name);
  const checked = fields.filter((field) => field.check);
  const decoded = fields.filter(({ decode }) => decode);

  const validate = (body: unknown): ValidationResult<Value> => {
    const copy = isRecord(body) ? { ...body } : body;
    const errors = check(copy);
    if (errors) return { issues: toIssues(errors, body, readOnly) };
    const issues = storageIssues(checked, copy as UnknownRecord);
    if (issues) return { issues };
    const value = isRenamed ? {} : (copy as UnknownRecord);
    for (const { key, name, decode } of isRenamed ? fields : decoded) {
      const given = own(copy as UnknownRecord, key);
      if (given !== undefined) put<unknown>(value, name, decode && given !== null ? decode(given) : given);
    }
    return { value: value as Value };
  };

  return { validate, '~standard': { version: 1, vendor: 'sequelize-schema-factory', validate, jsonSchema } };
}
