import { type DataTypeDescription, traitsOf } from '../types/data-type';
import type { AttributeDescription } from '../description/model-description';
import { definitionName } from '../json-schema/definitions';
import { type Definitions, type Schema, listedValues, typesOf } from '../json-schema/json-schema';
import { own } from '../support/objects';
import { propertyKey, quote } from './code';

// The TypeScript types of attributes.

const ANY_JSON = 'string | number | boolean | object';
const MOST_MEMBERS = 12;
const DEEPEST = 2;

const union = (types: readonly string[]): string => [...new Set(types)].join(' | ');
const arrayOf = (item: string): string => (/^\w+$/.test(item) ? `${item}[]` : `Array<${item}>`);

function objectType({ properties = {}, required = [] }: Schema, definitions: Definitions, depth: number): string {
  const entries = Object.entries(properties).filter(([name]) => name !== '__proto__');
  if (entries.length === 0 || entries.length > MOST_MEMBERS || depth >= DEEPEST) return 'Record<string, unknown>';
  const members = entries.map(
    ([name, schema]) =>
      `${propertyKey(name)}${required.includes(name) ? '' : '?'}: ${schemaType(schema, definitions, depth + 1) ?? 'unknown'}`,
  );
  return `{ ${members.join('; ')} }`;
}

/** A short TypeScript type for a schema's values. At the top level it leaves out null, which the attribute adds. */
function schemaType(schema: Schema, definitions: Definitions, depth: number): string | undefined {
  if (depth > DEEPEST + 2) return undefined;
  const values = listedValues(schema);
  if (values?.every((value) => typeof value === 'string') && values.length <= MOST_MEMBERS) {
    return union(values.map(quote));
  }
  if (schema.type !== undefined) {
    const types = typesOf(schema)
      .filter((type) => type !== 'null' || depth > 0)
      .map((type) => {
        if (type === 'object') return objectType(schema, definitions, depth);
        if (type === 'array') {
          return arrayOf(
            (schema.items && !schema.prefixItems ? schemaType(schema.items, definitions, depth + 1) : undefined) ??
              'unknown',
          );
        }
        return type === 'integer' ? 'number' : type;
      });
    return union(types) || undefined;
  }
  const target = own(definitions, definitionName(schema.$ref) ?? '');
  return target && target.$ref === undefined ? schemaType(target, definitions, depth) : undefined;
}

function columnType(type: DataTypeDescription): string | undefined {
  if (type.key === 'ENUM') return union((type.values ?? []).map((value) => quote(String(value))));
  if (type.key === 'ARRAY') return arrayOf((type.element && columnType(type.element)) ?? 'unknown');
  if (type.key === 'VIRTUAL') return type.element && columnType(type.element);
  return traitsOf(type).typescript ?? undefined;
}

export function attributeType({ type, validators }: AttributeDescription): string {
  const check = validators.find((validator) => validator.kind === 'schema');
  return columnType(type) ?? (check && schemaType(check.schema, check.definitions, 0)) ?? ANY_JSON;
}
