import { NamePool } from '../../../support/name-pool';
import type { ApiOutline, SchemaOutline } from '../api-outline';
import { nounOf, wordsBesideId } from '../words';
import { tableNameOf } from './open-alchemy';
import { type Resource, isCollection, readResources } from './resources';
import { Families } from './schemas/families';
import type { Family } from './schemas/family';
import { assignResources, mergeShapes } from './schemas/merge-shapes';
import { type SchemaName, readSchemaNames } from './schemas/schema-name';
import { findFamilySkipReason } from './schemas/skip-reasons';
import { Usage } from './schemas/usage';
import { Wrappers, isStatus, namesAnError } from './schemas/wrappers';

/** What a document shows about its schemas, worked out once for all hooks. */
export class Survey {
  readonly names: ReadonlyMap<string, SchemaName>;
  readonly usage: Usage;
  readonly resources: readonly Resource[];
  readonly families: Families;
  /** Whether the paths use named schemas, so that a schema's absence from them says something. */
  readonly hasPaths: boolean;
  readonly skipReasons = new Map<string, string>();
  readonly tableNames = new Map<string, string>();
  private readonly referred: ReadonlySet<string>;

  constructor(api: ApiOutline) {
    const schemas = [...api.schemas.values()];
    const wrappers = new Wrappers(api);
    this.names = readSchemaNames(api);
    this.usage = new Usage(api);
    this.hasPaths = this.usage.sent.size + this.usage.returned.size > 0;
    this.referred = new Set(
      schemas.flatMap(({ properties }) => properties.map(({ name }) => nounOf(wordsBesideId(name) ?? []))),
    );
    this.resources = readResources(
      api.operations.map((operation) => ({
        ...operation,
        requests: wrappers.unwrap(operation.requests),
        responses: wrappers.unwrap(operation.responses),
      })),
    );
    for (const schema of schemas) {
      const reason = schema.isTable === false ? '' : this.findPlumbingReason(schema, wrappers);
      if (reason !== undefined) this.skipReasons.set(schema.name, reason);
    }

    this.families = new Families(
      schemas.filter(({ name }) => !this.skipReasons.has(name)),
      ({ name }) => this.names.get(name) as SchemaName,
      (schema) => (schema.isStored ? schema.name : (schema.modelName ?? tableNameOf(schema))),
    );
    assignResources(this.resources, this.families);
    mergeShapes(
      this.families,
      (name) => this.usage.isUsed(name) || api.schemas.get(name)?.written.discriminator !== undefined,
    );
    this.settle();
  }

  /** Whether some property is named after a family, as `countryId` is. */
  isReferredTo({ name }: Family): boolean {
    return this.referred.has(name.noun);
  }

  /** Errors, pages and envelopes belong to the protocol, and are shapes of nothing. */
  private findPlumbingReason(schema: SchemaOutline, wrappers: Wrappers): string | undefined {
    const { name } = schema;
    if (schema.isTable || tableNameOf(schema) !== undefined) return undefined;
    const { words, noun } = this.names.get(name) as SchemaName;
    const { inErrors, returned, sent } = this.usage;
    const content = wrappers.contentOf(name);
    const isCollected = this.resources.some((resource) => resource.noun === noun && isCollection(resource));
    if (!isCollected && (namesAnError(words) || (inErrors.has(name) && !returned.has(name) && !sent.has(name)))) {
      return 'It describes an error.';
    }
    if (content) {
      const [first] = content;
      return first ? `It only wraps ${first.isArray ? 'a list of ' : ''}${first.schema}.` : 'It only wraps other data.';
    }
    return !isCollected && !sent.has(name) && isStatus(schema)
      ? 'It only says how a request went, or where a page is.'
      : undefined;
  }

  private settle(): void {
    const pool = new NamePool();
    const decided = [...this.families.all].map((family) => {
      const declared = family.schemas.find(({ isStored, modelName }) => isStored || modelName !== undefined);
      const title = declared?.isStored ? declared.name : declared?.modelName;
      return {
        family,
        reason: findFamilySkipReason(family, this),
        title: title === undefined ? title : pool.claim(title),
      };
    });
    for (const { family, reason, title } of decided) {
      const name = title ?? (reason === undefined ? pool.claim(family.name.title) : family.name.title);
      for (const schema of family.schemas) {
        this.tableNames.set(schema.name, name);
        if (reason !== undefined) this.skipReasons.set(schema.name, reason);
      }
    }
  }
}
