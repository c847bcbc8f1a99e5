import { localReference } from '../../json-schema/definitions';
import type { JsonSchema, Schema } from '../../json-schema/json-schema';
import { walk } from '../../json-schema/keywords';
import type { Validator } from '../../runtime/validator';
import { OpenApiStrategy } from '../../strategies/schema/open-api-strategy';
import type { SchemaStrategy } from '../../strategies/schema/schema-strategy';
import { WriteContext } from '../../strategies/schema/write-context';
import { SchemaError } from '../../support/errors';
import { LimitTracker } from '../../support/limit-tracker';
import { type UnknownRecord, clone, isRecord, mapValues } from '../../support/objects';
import type { GeneratorCall } from '../generator-call';
import { readKeywords } from '../properties/annotations';
import type { SchemaWriter } from '../schema/schema-writer';
import { isView } from '../views/view-link';
import { viewReference } from '../views/view-schema';

export function writeParameterSchema(
  schema: Schema,
  path: string,
  call: GeneratorCall,
  strategy: SchemaStrategy,
): JsonSchema {
  const context = new WriteContext(path, strategy.definitionsAt(true), call.warn);
  return strategy instanceof OpenApiStrategy
    ? strategy.writeParameterSchema(clone(schema), context)
    : strategy.write(clone(schema), context);
}

/** Copies what a user gave for a document, and puts a reference to its component in the place of each view. */
export class RouteSchemas extends LimitTracker {
  constructor(
    private readonly call: GeneratorCall,
    private readonly writer: SchemaWriter,
  ) {
    super(call.settings.limits);
  }

  override copy<T>(value: T, depth: number, path: string): T {
    if (isView(value)) return this.writer.write(viewReference(value, this.call), path) as T;
    if (isRecord(value) && '~standard' in value) {
      throw new SchemaError('invalid-option', path, 'A validator cannot stand for a schema here. Use a view.');
    }
    return super.copy(value, depth, path);
  }

  /** The schema of a body, which may be any Standard Schema that can tell its JSON Schema. */
  readBody(body: object, path: string): Schema {
    const standard = isView(body) ? undefined : (body as Partial<Validator>)['~standard'];
    const schema = (standard as Partial<typeof standard>)?.jsonSchema?.input({ target: 'draft-2020-12' });
    // Zod's schema has a `~standard` of its own, which the copy leaves behind.
    return this.read(schema ? { ...schema } : body, path);
  }

  /** A view, or a schema in any draft with views within it, as draft 2020-12. */
  read(source: object, path: string): Schema {
    return this.normalize(this.copy(source as UnknownRecord, 0, path), path);
  }

  /** Copies the OpenAPI fields of a route, and spells each `schema` in them. */
  writeFields(fields: UnknownRecord, path: string): UnknownRecord {
    const spell = (value: unknown): unknown => {
      if (Array.isArray(value)) return value.map(spell);
      if (!isRecord(value)) return value;
      const isParameter = typeof value.in === 'string' && value.in !== 'body';
      return mapValues(value, (child, key) => {
        if (key !== 'schema' || !isRecord(child)) return /^(x-|examples?$)/.test(key) ? child : spell(child);
        const schema = this.normalize(child, path);
        const { writer, call } = this;
        return isParameter ? writeParameterSchema(schema, path, call, writer.strategy) : writer.write(schema, path);
      });
    };
    return spell(this.copy(fields, 0, path)) as UnknownRecord;
  }

  /** A reference to a component works whichever version of OpenAPI it was written for. */
  private normalize(source: UnknownRecord, path: string): Schema {
    const { call } = this;
    const schema = readKeywords(source, path, { call, settings: call.settings }, call.warn);
    walk(schema, (node) => {
      const name = /^#\/(?:components\/schemas|definitions)\/(.+)/.exec(node.$ref ?? '')?.[1];
      if (name !== undefined) node.$ref = localReference(name);
    });
    return call.definitions.use(schema);
  }
}
