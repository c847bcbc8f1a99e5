import { type UnknownRecord, isRecord, own, put } from '../../support/objects';
import type { ValidationIssue } from '../issues';
import type { ValidationResult, Validator } from '../validator';
import { type ParameterPlan, type RequestValidator, issueAt, toRequestValidator } from './parameter';
import { createReaderCompiler } from './parameter-reader';

/**
 * Checks the path parameters that name a row. Its value is ready for `where`.
 *
 * @example
 * key.validate({ id: '7' }); // { value: { id: 7 } }
 */
export type KeyValidator<Value = UnknownRecord> = RequestValidator<Value, 'path'>;

export interface KeyPart extends ParameterPlan {
  readonly attribute: string;
}

export function createKeyValidator<Value>(
  parts: readonly KeyPart[],
  jsonSchema: Validator['~standard']['jsonSchema'],
): KeyValidator<Value> {
  const compile = createReaderCompiler();
  const readers = parts.map((part) => ({ part, read: compile(part) }));

  // Other parameters are passed over, as a nested path has those of its parents too.
  const validate = (parameters: unknown): ValidationResult<Value> => {
    const issues: ValidationIssue[] = [];
    const value: UnknownRecord = {};
    for (const { part, read } of readers) {
      const given = isRecord(parameters) ? own(parameters, part.name) : undefined;
      if (given === undefined) issues.push(issueAt(part, 'is required'));
      else put(value, part.attribute, read(given, issues));
    }
    return issues.length > 0 ? { issues } : { value: value as Value };
  };

  return toRequestValidator('path', parts, validate, jsonSchema);
}
