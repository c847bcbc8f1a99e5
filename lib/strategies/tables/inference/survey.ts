import { NamePool } from '../../../support/name-pool';
import type { ApiOutline, SchemaOutline } from '../api-outline';
import { type Resource, isCollection, readResources } from './resources';
import { CREATING, RETURNED, SENT, UPDATING } from './schemas/affixes';
import { Families } from './schemas/families';
import type { Family } from './schemas/family';
import { mergeShapes } from './schemas/merge-shapes';
import { type SchemaName, readSchemaNames } from './schemas/schema-names';
import { findFamilyReason, findProtocolReason } from './schemas/skip-reasons';
import { Usage } from './schemas/usage';
import { Wrappers } from './schemas/wrappers';

/** What a document shows about its schemas, worked out once for all hooks. */
export class Survey {
  readonly usage: Usage;
  readonly names: ReadonlyMap<string, SchemaName>;
  readonly wrappers: Wrappers;
  readonly resources: readonly Resource[];
  readonly collectionNouns: ReadonlySet<string>;
  readonly families: Families;
  readonly skipReasons = new Map<string, string>();
  readonly tableNames = new Map<string, string>();

  constructor(api: ApiOutline) {
    this.usage = new Usage(api);
    this.names = readSchemaNames(api, this.usage);
    this.wrappers = new Wrappers(api, this.names);
    this.resources = readResources(
      api.operations.map((operation) => ({
        ...operation,
        requests: this.wrappers.unwrap(operation.requests),
        responses: this.wrappers.unwrap(operation.responses),
      })),
    );
    this.collectionNouns = new Set(this.resources.filter(isCollection).map(({ noun }) => noun));

    const things = [...api.schemas.values()].filter((schema) => {
      const reason = findProtocolReason(schema, this);
      if (reason !== undefined) this.skipReasons.set(schema.name, reason);
      return reason === undefined && schema.isTable !== false;
    });
    this.families = new Families(things, this.names, api);
    this.families.assign(this.resources);
    mergeShapes(this.families, this.usage);
    this.settleFamilies();
  }

  /** Whether clients send a shape, and whether they get it. Where no path uses it, its name tells. */
  directionOf({ name }: SchemaOutline): { isSent: boolean; isReturned: boolean } {
    const used = { isSent: this.usage.sent.has(name), isReturned: this.usage.returned.has(name) };
    if (used.isSent || used.isReturned || this.usage.heirsOf(name).length > 0) return used;
    const affixes = this.names.get(name)?.affixes ?? [];
    const isSent =
      !affixes.some((affix) => RETURNED.has(affix)) &&
      affixes.some((affix) => CREATING.has(affix) || UPDATING.has(affix) || SENT.has(affix));
    return { isSent, isReturned: !isSent };
  }

  /** The main shape of a table has the highest rank: one that clients get, with the plainest name and most properties. */
  rankOf(schema: SchemaOutline): number {
    const { words, noun, affixes } = this.names.get(schema.name) as SchemaName;
    const { isSent, isReturned } = this.directionOf(schema);
    const isSubtype = schema.bases.some(
      (base) => this.families.of(base) === this.families.of(schema.name) && this.names.get(base)?.noun !== noun,
    );
    const plainness = 1 / (words.length + Math.min(affixes.length, 1) / 2 + 1);
    return Number((isReturned || !isSent) && !isSubtype) + plainness + schema.properties.length / 1e6;
  }

  private settleFamilies(): void {
    const pool = new NamePool();
    const givenName = ({ schemas }: Family): string | undefined =>
      schemas.map(({ name, isStored, modelName }) => (isStored ? name : modelName)).find((name) => name !== undefined);
    const families = [...this.families.all];
    for (const given of families.flatMap((family) => givenName(family) ?? [])) pool.claim(given);
    for (const family of families) {
      const reason = findFamilyReason(family, this);
      const main = family.schemas.reduce((best, next) => (this.rankOf(next) > this.rankOf(best) ? next : best));
      const { title } = this.names.get(main.name) as SchemaName;
      const name = givenName(family) ?? (reason === undefined ? pool.claim(title) : title);
      for (const schema of family.schemas) {
        this.tableNames.set(schema.name, name);
        const isCovered = !schema.isStored && family.schemas.some(({ isStored }) => isStored);
        const skipReason = isCovered ? `It is a shape of ${name}, whose x-sequelize has the whole model.` : reason;
        if (skipReason !== undefined) this.skipReasons.set(schema.name, skipReason);
      }
    }
  }
}
