import { legalName, localReference } from '../../json-schema/definitions';
import { type JsonSchema, type Schema, typesOf } from '../../json-schema/json-schema';
import { filterKeywords, keywordsOfType } from '../../json-schema/keywords';
import { pluralName, schemaNameOf } from '../../sequelize/read-model';
import type { Variant } from '../../strategies/context';
import type { Operation } from '../../strategies/schema/operation';
import { NamePool } from '../../support/name-pool';
import { lowerWords, pascalCase } from '../../support/text';
import type { OperationName } from './document-options';
import type { GeneratorCall } from '../generator-call';
import type { ModelContext } from '../model-context';
import { typeSchema } from '../properties/property-schema';
import { selectProperties } from '../properties/select-properties';
import type { SchemaWriter } from '../schema/schema-writer';

interface OperationRules {
  readonly method: Operation['method'];
  readonly verb: string;
  /** Whether its path names one row. */
  readonly keyed: boolean;
  readonly body?: Variant;
  readonly status: string;
  readonly returns?: 'row' | 'rows';
}

const OPERATIONS: Readonly<Record<OperationName, OperationRules>> = {
  list: { method: 'get', verb: 'list', keyed: false, status: '200', returns: 'rows' },
  create: { method: 'post', verb: 'create', keyed: false, body: 'create', status: '201', returns: 'row' },
  read: { method: 'get', verb: 'get', keyed: true, status: '200', returns: 'row' },
  update: { method: 'patch', verb: 'update', keyed: true, body: 'update', status: '200', returns: 'row' },
  delete: { method: 'delete', verb: 'delete', keyed: true, status: '204' },
};

/** The body of an error response. Its `issues` are those of a validator. */
function errorSchema(): Schema {
  const issue: Schema = {
    type: 'object',
    properties: { message: { type: 'string' }, path: { type: 'array', items: {} } },
    required: ['message', 'path'],
  };
  return {
    type: 'object',
    properties: { message: { type: 'string' }, issues: { type: 'array', items: issue } },
    required: ['message'],
  };
}

/** Writes the operations on the rows of models. */
export class OperationWriter {
  private readonly segments = new NamePool();

  /** @param ids The operation ids in use, and `names` the name of each variant of a model in the document. */
  constructor(
    private readonly call: GeneratorCall,
    private readonly writer: SchemaWriter,
    private readonly ids: NamePool,
    private readonly nameOf: (context: ModelContext, variant: Variant) => string,
    private readonly errorName: string,
  ) {}

  write(context: ModelContext, prefix: string, operations: readonly OperationName[]): Operation[] {
    const tag = schemaNameOf(context.model);
    const plural = pluralName(context.description);
    const collection = `${prefix}/${this.segments.claim(encodeURIComponent(lowerWords(plural).join('-') || legalName(plural)), '-')}`;
    const keys = this.keys(context);
    const reference = (name: string): Schema => ({ $ref: localReference(name) });
    const written = (schema: Schema): JsonSchema => this.writer.write(schema, tag);
    const failure = (description: string): Operation['responses'][string] => ({
      description,
      schema: written(reference(this.call.definitions.nameOf(errorSchema, this.errorName, 'value', errorSchema))),
    });

    return operations
      .filter((name) => keys.length > 0 || !OPERATIONS[name].keyed)
      .map((name) => {
        const { method, verb, keyed, body, status, returns } = OPERATIONS[name];
        const row = reference(this.nameOf(context, 'read'));
        const noun = returns === 'rows' ? plural : tag;
        return {
          path: keyed ? [collection, ...keys.map((key) => `{${key.name}}`)].join('/') : collection,
          method,
          operationId: this.ids.claim(verb + pascalCase(legalName(noun)), ''),
          summary: `${pascalCase(verb)} ${noun}`,
          tag,
          keys: keyed ? keys.map((key) => ({ name: key.name, schema: written({ ...key.schema }) })) : [],
          body: body && written(reference(this.nameOf(context, body))),
          responses: {
            [status]: returns
              ? {
                  description: `The ${noun}`,
                  schema: written(returns === 'rows' ? { type: 'array', items: row } : row),
                }
              : { description: 'Deleted' },
            400: failure('The request is not valid'),
            ...(keyed && { 404: failure(`No such ${tag}`) }),
            ...(method !== 'get' && { 409: failure('The change conflicts with other rows') }),
          },
        };
      });
  }

  /** A path holds text, so a key needs only the plainest of its types. */
  private keys(context: ModelContext): { name: string; schema: Schema }[] {
    const names = new NamePool();
    const all = selectProperties(context, 'read', { withOmitted: true, quiet: true });
    return context.description.attributes
      .filter(({ primaryKey }) => primaryKey)
      .map((attribute) => {
        const place = context.attributeContext('create', attribute.name);
        const schema = typeSchema({ attribute, annotation: undefined }, place, context, this.call.warn);
        const type = typesOf(schema).find((name) => name !== 'object' && name !== 'array') ?? 'string';
        const kept = ['format', 'enum', ...keywordsOfType(type)];
        const key = all.find((property) => property.attribute?.name === attribute.name)?.name ?? attribute.name;
        return {
          name: names.claim(legalName(key)),
          schema: { type, ...filterKeywords(schema, (keyword) => kept.includes(keyword)) },
        };
      });
  }
}
