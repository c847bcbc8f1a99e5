import { legalName, localReference } from '../../json-schema/definitions';
import type { Definitions, Schema } from '../../json-schema/json-schema';
import { pointerTokens } from '../../json-schema/pointer';
import { Normalizer } from '../../strategies/schema/normalize';
import type { SchemaStrategy } from '../../strategies/schema/schema-strategy';
import type { LimitTracker } from '../../support/limit-tracker';
import { NamePool } from '../../support/name-pool';
import { type UnknownRecord, getOrAdd, put } from '../../support/objects';
import type { Warn } from '../../support/warnings';
import { breakCycles } from './cycles';
import { type Location, type Resolver, type Resource, baseName } from './resolver';

/** What a schema was before it was brought into the common form. */
export interface Origin {
  readonly source: UnknownRecord;
  readonly path: string;
}

/** The schemas that a build needs, copied out of the user's documents into one table of definitions. */
export class SchemaSet {
  readonly definitions: Definitions = {};
  /** Where each definition is, in the order of first use. */
  readonly locations = new Map<string, Location>();
  private readonly names = new NamePool();
  private readonly nameOfNode = new Map<unknown, string>();
  private readonly announced = new Map<unknown, { at: Location; name: string }>();
  private readonly references = new Map<Resource, Map<string, string>>();
  private readonly origins = new Map<Schema, Origin>();
  private readonly normalizer: Normalizer<Resource>;
  private made = 0;

  constructor(
    resolver: Resolver,
    strategy: SchemaStrategy,
    private readonly tracker: LimitTracker,
    private readonly warn: Warn,
  ) {
    this.normalizer = new Normalizer({
      strategy,
      tracker,
      warn,
      keeps: () => false,
      enter: (schema, scope, path) => resolver.enter(schema, scope, path),
      note: (schema, source, path) => this.origins.set(schema, { source, path }),
      reference: (reference, scope, path) =>
        getOrAdd(
          getOrAdd(this.references, scope, () => new Map<string, string>()),
          reference,
          () => localReference(this.define(resolver.resolve(reference, scope, path))),
        ),
      referenceTo: (node) => {
        const named = this.announced.get(node);
        return named && localReference(this.define(named.at));
      },
    });
  }

  /** Tells the name of a schema, without reading it yet. */
  announce(at: Location, name: string): void {
    if (!this.announced.has(at.node)) this.announced.set(at.node, { at, name });
  }

  /** The name of the definition for a location, which `read` will make. */
  define(at: Location): string {
    return getOrAdd(this.nameOfNode, at.node, () => {
      const wanted = this.announced.get(at.node)?.name ?? pointerTokens(at.path).at(-1) ?? baseName(at.scope.uri);
      const name = this.names.claim(legalName(wanted).replace(/^__proto__$/, 'proto'));
      this.locations.set(name, at);
      return name;
    });
  }

  /** Makes the definitions that were asked for, and all that they refer to. */
  read(): void {
    if (this.made === this.locations.size) return;
    for (const [name, { node, scope, path }] of this.locations) {
      if (!Object.hasOwn(this.definitions, name)) {
        put(this.definitions, name, this.normalizer.normalize(node, scope, path));
      }
    }
    this.made = this.locations.size;
    breakCycles(this.definitions, (name) => this.locations.get(name)?.path ?? name, this.tracker.limits, this.warn);
  }

  /** The definition for a location, which is made now if need be. */
  definitionAt(at: Location): Schema {
    const name = this.define(at);
    this.read();
    return this.definitions[name] as Schema;
  }

  /** Reads a schema that needs no name, and makes the definitions that it refers to. */
  readUnnamed({ node, scope, path }: Location): Schema {
    const schema = this.normalizer.normalize(node, scope, path);
    // To add a definition is to check all the others for cycles again.
    if (this.made < this.locations.size) this.tracker.expand(this.made, path);
    this.read();
    return schema;
  }

  isDefinition(source: UnknownRecord): boolean {
    return this.nameOfNode.has(source);
  }

  originOf(schema: Schema): Origin | undefined {
    return this.origins.get(schema);
  }
}
