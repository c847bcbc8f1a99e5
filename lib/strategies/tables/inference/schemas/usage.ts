import { getOrAdd } from '../../../../support/objects';
import type { ApiOutline, BodyOutline, OperationOutline, PropertyOutline, SchemaOutline } from '../../api-outline';

/** Also those within an unnamed object, as in `data: { pet }`. */
function heldBy(properties: readonly PropertyOutline[]): string[] {
  return properties.flatMap((property) => property.holds ?? property.properties.flatMap(({ holds }) => holds ?? []));
}

/** Where a document uses each of its schemas. */
export class Usage {
  /** The schemas in requests, in responses that report success and in the other responses, at any depth. */
  readonly sent: ReadonlySet<string>;
  readonly returned: ReadonlySet<string>;
  readonly inErrors: ReadonlySet<string>;
  /** The schemas of which a value appears anywhere, and not only values of those that extend them. */
  readonly used: ReadonlySet<string>;
  private readonly holders = new Map<string, SchemaOutline[]>();
  private readonly heirs = new Map<string, SchemaOutline[]>();

  constructor(private readonly api: ApiOutline) {
    for (const schema of api.schemas.values()) {
      for (const held of new Set(heldBy(schema.properties))) getOrAdd(this.holders, held, () => []).push(schema);
      for (const base of schema.bases) getOrAdd(this.heirs, base, () => []).push(schema);
    }
    this.sent = this.reach(({ requests }) => requests);
    this.returned = this.reach(({ responses }) => responses);
    this.inErrors = this.reach(({ errors }) => errors);
    const withKinds = [...api.schemas.values()].filter(({ written }) => written.discriminator !== undefined);
    this.used = new Set([...this.sent, ...this.returned, ...this.holders.keys(), ...withKinds.map(({ name }) => name)]);
  }

  /** Whether the paths use named schemas, so that a schema's absence from them says something. */
  get hasPaths(): boolean {
    return this.sent.size + this.returned.size > 0;
  }

  /** The schemas that have this one as the value of a property. */
  holdersOf(schema: string): readonly SchemaOutline[] {
    return this.holders.get(schema) ?? [];
  }

  /** The schemas that extend this one. */
  heirsOf(schema: string): readonly SchemaOutline[] {
    return this.heirs.get(schema) ?? [];
  }

  private reach(bodiesOf: (operation: OperationOutline) => readonly BodyOutline[]): Set<string> {
    const found = new Set(this.api.operations.flatMap(bodiesOf).map(({ schema }) => schema));
    for (const name of found) for (const held of heldBy(this.api.schemas.get(name)?.properties ?? [])) found.add(held);
    return found;
  }
}
