import type { ErrorObject } from 'ajv';
import type { Schema } from '../json-schema/json-schema';
import { childAt, pointerTokens } from '../json-schema/pointer';
import type { StorageCheck } from '../strategies/types/storage/refusal';
import type { UnknownRecord } from '../support/objects';
import { reasonOf } from './keyword-messages';

/** One thing that is wrong with a body. */
export interface ValidationIssue {
  /** A sentence for the client of an API, such as `email is required`. */
  readonly message: string;
  /** The keys and indexes that lead to the value in the body. */
  readonly path: readonly (string | number)[];
}

/** Whether an `anyOf` only adds null to one schema. That schema's own errors are then the more helpful ones. */
function onlyAddsNull({ keyword, schema }: ErrorObject): boolean {
  return keyword === 'anyOf' && (schema as Schema[]).length === 2 && (schema as Schema[])[1]?.type === 'null';
}

/** Leaves out the errors of branches, and those that only repeat another. */
function significant(errors: readonly ErrorObject[]): ErrorObject[] {
  const unions = errors.filter(({ keyword }) => keyword === 'anyOf' || keyword === 'oneOf');
  const muted = [...new Set(unions.map((union) => `${union.schemaPath}/${onlyAddsNull(union) ? '1/' : ''}`))];
  const kept = errors.filter(
    (error) =>
      error.keyword !== 'if' && !onlyAddsNull(error) && !muted.some((prefix) => error.schemaPath.startsWith(prefix)),
  );
  const paths = (keyword: string): Set<string> =>
    new Set(kept.filter((error) => error.keyword === keyword).map((error) => error.instancePath));
  const [mistyped, bounded, unmatched] = [
    paths('type'),
    new Set([...paths('minimum'), ...paths('maximum')]),
    paths('anyOf'),
  ];
  return kept.filter(({ keyword, instancePath }) => {
    if (mistyped.has(instancePath)) return keyword === 'type';
    return !(keyword === 'format' && bounded.has(instancePath)) && !(keyword === 'not' && unmatched.has(instancePath));
  });
}

function pathOf({ instancePath }: ErrorObject, body: unknown): (string | number)[] {
  let parent = body;
  return pointerTokens(instancePath).map((token) => {
    const key = Array.isArray(parent) ? Number(token) : token;
    parent = childAt(parent, token);
    return key;
  });
}

/** Words Ajv's errors for a client. `readOnly` names the properties that a row has and this body may not set. */
export function toIssues(
  errors: readonly ErrorObject[],
  body: unknown,
  readOnly: ReadonlySet<string>,
): ValidationIssue[] {
  const issues = new Map<string, ValidationIssue>();
  for (const error of significant(errors)) {
    const { missingProperty, additionalProperty, unevaluatedProperty } = error.params as Record<
      string,
      string | undefined
    >;
    const unknown = additionalProperty ?? unevaluatedProperty;
    const key = unknown ?? missingProperty;
    const path = key === undefined ? pathOf(error, body) : [...pathOf(error, body), key];
    const isReadOnly = unknown !== undefined && path.length === 1 && readOnly.has(unknown);
    const unknownReason = isReadOnly ? 'is read-only' : 'is not a known property';
    const predicate = unknown === undefined ? reasonOf(error) : unknownReason;
    const message = `${path.length > 0 ? path.join('.') : 'The body'} ${predicate}`;
    issues.set(message, { message, path });
  }
  return [...issues.values()];
}

/** The issues of a body that has passed its schema, with values that their columns would not keep. */
export function storageIssues(
  fields: readonly { readonly key: string; readonly check?: StorageCheck }[],
  body: UnknownRecord,
): ValidationIssue[] | undefined {
  let issues: ValidationIssue[] | undefined;
  for (const { key, check } of fields) {
    const value = body[key];
    const refusal = value === undefined || value === null ? undefined : check?.(value);
    if (!refusal) continue;
    const path = [key, ...(refusal.path ?? [])];
    (issues ??= []).push({ message: `${path.join('.')} ${refusal.reason}`, path });
  }
  return issues;
}
