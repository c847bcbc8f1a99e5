import { withoutUndefined } from '../../../support/objects';
import { unknownName } from '../../../support/suggest';
import type { PropertyOutline } from '../api-outline';
import { holdsAddress, holdsObject, propertiesWithin } from '../properties';
import type { DoubtfulLink } from '../table-design';
import type { FoundLink, LinkContext, TableOutline } from '../table-outline';
import type { TableStrategy } from '../table-strategy';
import { wordsBesideId, wordsOf } from '../words';
import { joinTwins } from './join-twins';

/** One side of a relation: the properties of a table that refer to the same row, or rows, of another. */
export interface Link {
  readonly from: TableOutline;
  readonly to: TableOutline;
  readonly property: PropertyOutline;
  /** What the other table is to this one: `owner` for `ownerId`. */
  readonly role: readonly string[];
  /** The property that holds the rows, and the one that holds their keys. A link by address has neither. */
  readonly rows?: string;
  readonly keys?: string;
  readonly declared: Omit<FoundLink, 'reason'>;
  readonly reason: string;
}

/** The properties in which JSON:API, HAL and graph models keep the links of a row. */
const CONTAINERS = ['relationships', '_embedded', 'edges'];

function linksWithin(property: PropertyOutline, { api }: LinkContext): PropertyOutline[] {
  if (!CONTAINERS.includes(property.name)) return [];
  return propertiesWithin(property, api).map((inner) => ({
    ...(propertiesWithin(inner, api).find((part) => part.name === 'data' && holdsObject(part)) ?? inner),
    name: inner.name,
  }));
}

function askFor(
  property: PropertyOutline,
  table: TableOutline,
  context: LinkContext,
  strategy: TableStrategy,
): FoundLink | undefined {
  const { link } = property;
  if (link === false) return undefined;
  if (link?.target !== undefined) {
    return { ...link, reason: `x-sequelize or overrides says that ${property.name} refers to ${link.target}.` };
  }
  const found = strategy.findLink(property, table, context);
  return found && link ? { ...found, ...withoutUndefined(link), isDoubtful: false } : found;
}

/** Asks the strategy about every property of every table. */
export function findLinks(context: LinkContext, strategy: TableStrategy): { links: Link[]; doubts: DoubtfulLink[] } {
  const doubts: DoubtfulLink[] = [];

  function toLink(property: PropertyOutline, from: TableOutline, isColumn: boolean): Link[] {
    const found = askFor(property, from, context, strategy);
    if (!found) return [];
    const { target, reason, isDoubtful, ...declared } = found;
    const to = target === undefined ? undefined : context.tableOf(target);
    if (target !== undefined && !to) {
      if (context.api.isPartial || context.api.schemas.has(target)) {
        doubts.push({
          from: from.name,
          property: property.name,
          reason: `${property.name} refers to ${target}, which has no table.`,
        });
        return [];
      }
      const names = context.tables.map(({ name }) => name);
      throw unknownName('table', target, names, `${from.name}.${property.name}`);
    }
    if (!to || isDoubtful) {
      doubts.push({ from: from.name, property: property.name, ...(to && { to: to.name }), reason });
      return [];
    }
    const name = isColumn && !holdsAddress(property) ? property.name : undefined;
    const role = wordsBesideId(property.name) ?? wordsOf(property.name);
    const held = holdsObject(property) ? { rows: name } : { keys: name };
    return [{ from, to, property, role, ...held, declared: withoutUndefined(declared), reason }];
  }

  const links = context.tables
    .filter(({ schemas }) => !schemas.some(({ isStored }) => isStored))
    .flatMap((table) => {
      const own = table.properties.flatMap((property) => toLink(property, table, true));
      const inner = table.properties
        .flatMap((property) => (property.link === false ? [] : linksWithin(property, context)))
        .flatMap((property) => toLink(property, table, false));
      return joinTwins([...own, ...inner]);
    });
  return { links, doubts };
}
