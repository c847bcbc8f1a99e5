import { type Schema, allowsType, typeOfValue, typesOf } from '../../json-schema/json-schema';
import { SUBSCHEMA_KEYWORDS } from '../../json-schema/keywords';
import { allowNull } from '../../json-schema/nullable';
import { escapeToken } from '../../json-schema/pointer';
import type { LimitTracker } from '../../support/limit-tracker';
import { type UnknownRecord, isRecord, put } from '../../support/objects';
import type { Warn } from '../../support/warnings';
import { VALUE_RULES } from './keyword-values';
import type { SchemaStrategy } from './schema-strategy';

/** Keywords that are no longer needed once references are resolved and null is part of `type`. */
const CONSUMED = new Set([
  '$schema',
  '$id',
  '$anchor',
  '$dynamicAnchor',
  '$recursiveAnchor',
  '$vocabulary',
  '$defs',
  'definitions',
  'x-definitions',
  'nullable',
  'x-nullable',
  'additionalItems',
  '__proto__',
]);

/** What differs between reading a document and reading an annotation. `Scope` is what references are relative to. */
export interface Reading<Scope> {
  readonly strategy: SchemaStrategy;
  readonly tracker: LimitTracker;
  readonly warn: Warn;
  /** The scope within a schema, which its `$id` may change. */
  enter(schema: UnknownRecord, scope: Scope, path: string): Scope;
  /** What a `$ref` becomes. */
  reference(reference: string, scope: Scope, path: string): string;
  /** A reference that stands for a schema met in place, as in a document that was dereferenced. */
  referenceTo?(schema: object): string | undefined;
  /** Is called with each copied schema and its source. */
  note?(schema: Schema, source: UnknownRecord, path: string): void;
  /** Whether to keep a keyword that is not standard. */
  keeps(keyword: string): boolean;
}

/** Copies schemas of any draft into the common form, leaving out what is malformed. */
export class Normalizer<Scope> {
  constructor(private readonly reading: Reading<Scope>) {}

  normalize(source: unknown, outerScope: Scope, path: string, depth = 0): Schema {
    if (!isRecord(source)) {
      if (typeof source !== 'boolean') this.ignore(path, 'a schema');
      return source === false ? { not: {} } : {};
    }
    const { strategy, tracker } = this.reading;
    const known = depth > 0 ? this.reading.referenceTo?.(source) : undefined;
    if (known !== undefined) return { $ref: known };
    tracker.enter(source, depth, path);

    const scope = this.reading.enter(source, outerScope, path);
    const keywords: UnknownRecord = strategy.read(source);
    const schema: Schema = {};
    for (const keyword in keywords) {
      const value =
        keywords[keyword] === undefined ? undefined : this.keyword(keyword, keywords[keyword], scope, path, depth + 1);
      if (value !== undefined) schema[keyword] = value;
    }
    if (schema.properties) this.liftRequiredFlags(schema, keywords.properties as UnknownRecord);
    // A list of values often omits the null that its type names.
    const namesNull = schema.enum !== undefined && Array.isArray(schema.type) && typesOf(schema).includes('null');
    if (schema.enum) this.checkValues(schema, schema.enum, path);
    const result = namesNull || strategy.readNullable(source) ? allowNull(schema) : schema;
    this.reading.note?.(result, source, path);
    return result;
  }

  private checkValues(schema: Schema, values: readonly unknown[], path: string): void {
    if (
      values.every((value) => value === null) ||
      values.some((value) => allowsType(typesOf(schema), typeOfValue(value)))
    ) {
      return;
    }
    this.ignore(`${path}/enum`, `values of the type ${String(schema.type)}`);
    delete schema.enum;
  }

  private keyword(keyword: string, value: unknown, scope: Scope, path: string, depth: number): unknown {
    const rule = VALUE_RULES.get(keyword);
    if (rule) {
      const result = rule[1](this.reading.tracker.copy(value, depth, path));
      const isFlag = keyword === 'required' && typeof value === 'boolean';
      if (result === undefined && !isFlag) this.ignore(`${path}/${keyword}`, rule[0]);
      return keyword === 'required' && (result as unknown[] | undefined)?.length === 0 ? undefined : result;
    }
    if (CONSUMED.has(keyword)) return undefined;
    if (keyword === '$ref') {
      if (typeof value === 'string') return this.reading.reference(value, scope, `${path}/$ref`);
      return this.ignore(`${path}/$ref`, 'a string');
    }
    if (SUBSCHEMA_KEYWORDS.has(keyword)) return this.subschemas(keyword, value, scope, `${path}/${keyword}`, depth);
    return this.reading.keeps(keyword) ? this.reading.tracker.copy(value, depth, path) : undefined;
  }

  private subschemas(keyword: string, value: unknown, scope: Scope, path: string, depth: number): unknown {
    const form = SUBSCHEMA_KEYWORDS.get(keyword);
    if (form === 'one') {
      if (typeof value === 'boolean' && keyword.endsWith('Properties')) return value;
      return isRecord(value) || typeof value === 'boolean'
        ? this.normalize(value, scope, path, depth)
        : this.ignore(path, 'a schema');
    }
    if (form === 'list') {
      if (!Array.isArray(value) || value.length === 0) return this.ignore(path, 'a list of schemas');
      return value.map((item: unknown, index) => this.normalize(item, scope, `${path}/${index}`, depth + 1));
    }
    if (!isRecord(value)) return this.ignore(path, 'an object of schemas');
    const children: Record<string, Schema> = {};
    for (const name of Object.keys(value)) {
      const at = `${path}/${escapeToken(name)}`;
      const key =
        keyword === 'patternProperties' ? (VALUE_RULES.get('pattern')?.[1](name) as string | undefined) : name;
      this.reading.tracker.count(name.length, path);
      if (key === undefined) this.ignore(at, 'a regular expression that JavaScript compiles');
      // Without its pattern, the names that it matched must not fall to `additionalProperties`.
      put(children, key ?? '', key === undefined ? {} : this.normalize(value[name], scope, at, depth + 1));
    }
    return children;
  }

  /** Draft-03 says `required: true` on the property, and many later descriptions still do. */
  private liftRequiredFlags(schema: Schema, properties: UnknownRecord): void {
    const flagged = Object.keys(properties).filter(
      (name) => (properties[name] as UnknownRecord | null | undefined)?.required === true,
    );
    if (flagged.length > 0) schema.required = [...new Set([...(schema.required ?? []), ...flagged])];
  }

  private ignore(path: string, expected: string): unknown {
    this.reading.warn('ignored-keyword', path, `Expected ${expected}. It is ignored, so more values pass.`);
    return undefined;
  }
}
