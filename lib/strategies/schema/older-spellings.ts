import { isAssertion } from '../../json-schema/keywords';
import { type UnknownRecord, isRecord, toArray } from '../../support/objects';

// Real descriptions mix their drafts, and no older spelling means something else in a newer one. So all are read anywhere.

type Respell = (schema: UnknownRecord, value: unknown) => void;

const renameTo =
  (keyword: string): Respell =>
  (schema, value) => {
    schema[keyword] ??= value;
  };

const exclusiveFlag =
  (bound: string, keyword: string): Respell =>
  (schema, exclusive) => {
    if (!exclusive || schema[bound] === undefined) return;
    schema[keyword] = schema[bound];
    delete schema[bound];
  };

const asExample: Respell = (schema, value) => {
  schema.examples = [value, ...(Array.isArray(schema.examples) ? (schema.examples as unknown[]) : [])];
};

const dependencies: Respell = (schema, value) => {
  const entries = Object.entries(value as object);
  const [lists, schemas] = [
    entries.filter(([, item]) => Array.isArray(item)),
    entries.filter(([, item]) => !Array.isArray(item)),
  ];
  if (lists.length > 0) schema.dependentRequired = Object.fromEntries(lists);
  if (schemas.length > 0) schema.dependentSchemas = Object.fromEntries(schemas);
};

const tuple: Respell = (schema, value) => {
  schema.prefixItems = value;
  if (schema.additionalItems !== undefined) schema.items = schema.additionalItems;
};

const dynamicReference: Respell = (schema, value) => {
  if (schema.$ref === undefined) schema.$ref = value;
  else schema.allOf = [...toArray(schema.allOf), { $ref: value }];
};

const always = (): boolean => true;
const isFlag = (value: unknown): boolean => typeof value === 'boolean';

const OLDER: ReadonlyMap<string, readonly [applies: (value: unknown) => boolean, respell: Respell]> = new Map([
  ['example', [always, asExample]],
  ['exclusiveMinimum', [isFlag, exclusiveFlag('minimum', 'exclusiveMinimum')]],
  ['exclusiveMaximum', [isFlag, exclusiveFlag('maximum', 'exclusiveMaximum')]],
  ['items', [Array.isArray, tuple]],
  ['dependencies', [isRecord, dependencies]],
  ['type', [(type) => type === 'file', (schema) => Object.assign(schema, { type: 'string', format: 'binary' })]],
  ['$dynamicRef', [always, dynamicReference]],
  ['$recursiveRef', [always, dynamicReference]],
  ['x-comment', [always, renameTo('$comment')]],
  ['x-writeOnly', [always, renameTo('writeOnly')]],
  ['x-deprecated', [always, renameTo('deprecated')]],
]);

/** One schema's keywords in the spelling of draft 2020-12: `source` itself where it needs no change, else a copy. */
export function readOlderSpellings(source: UnknownRecord, referencesHaveSiblings: boolean): UnknownRecord {
  const onlyReference = !referencesHaveSiblings && typeof source.$ref === 'string';
  let schema = source;
  for (const keyword in source) {
    const ignored = onlyReference && keyword !== '$ref' && isAssertion(keyword);
    const older = OLDER.get(keyword);
    if (!ignored && !older?.[0](source[keyword])) continue;
    if (schema === source) schema = { ...source };
    delete schema[keyword];
    if (!ignored) older?.[1](schema, source[keyword]);
  }
  return schema;
}
