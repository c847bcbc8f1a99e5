import type { SchemaOutline } from '../../api-outline';
import { keyKindOf } from '../../properties';
import { endingsOf, isPlural, nounOf, runsOf, wordsBesideId, wordsOf } from '../../words';
import { allows, isCollection } from '../resources';
import type { Survey } from '../survey';
import type { Family } from './family';
import { CREATING, RETURNED, SENT, UPDATING } from './schema-name';

/** With fewer properties, a schema that nothing else speaks for is a message rather than a row. */
const FEWEST_COLUMNS = 3;

const some = (family: Family, test: (name: string) => boolean): boolean =>
  family.schemas.some(({ name }) => test(name));

function hasAffix(family: Family, words: ReadonlySet<string>, { names }: Survey): boolean {
  return some(family, (name) => names.get(name)?.affixes.some((affix) => words.has(affix)) === true);
}

/** The schemas of other families that hold this one, without pages and envelopes. */
function holdersOf(family: Family, { usage, families }: Survey): SchemaOutline[] {
  return family.schemas
    .flatMap(({ name }) => usage.holdersOf(name))
    .filter(({ name }) => (families.of(name) ?? family) !== family);
}

/** How many other things a family has keys to, or holds. */
function countLinks(family: Family, { families }: Survey): number {
  const targets = family.properties.flatMap((property) => {
    if (property.isArray) return [];
    const words = wordsBesideId(property.name) ?? (keyKindOf(property) === 'integer' ? wordsOf(property.name) : []);
    const target = families.of(property.holds) ?? families.named(nounOf(words));
    return target && target !== family && families.keyOf(target) ? target : [];
  });
  return new Set(targets).size;
}

/** The paths create, change or delete its rows, or get them one by one. */
function isKeptByPaths(family: Family, survey: Survey): boolean {
  return family.resources.some((resource) => {
    const isNamed = runsOf(family.name.words).includes(resource.noun);
    if (allows(resource, 'delete') && resource.operations.some(({ isOnMember }) => isOnMember)) return true;
    if (family.namesAnAction) return false;
    if (!isCollection(resource)) return isNamed && allows(resource, 'create') && hasAffix(family, CREATING, survey);
    return isNamed || (allows(resource, 'create') && allows(resource, 'list', 'read'));
  });
}

/** A line of an order: its parent lists it, and it refers to something else. */
function isLine(family: Family, survey: Survey): boolean {
  const { families } = survey;
  return (
    countLinks(family, survey) > 0 &&
    holdersOf(family, survey).some(({ name, properties }) => {
      const parent = families.of(name) as Family;
      const lists = properties.some(({ holds, isArray }) => isArray && families.of(holds) === family);
      return lists && (families.keyOf(parent) !== undefined || isKeptByPaths(parent, survey));
    })
  );
}

/** Only actions give it, as the receipt of `POST /jobs/{id}/retry`, and nothing gets it again. */
function isReceipt(family: Family, survey: Survey): boolean {
  const { resources } = family;
  return (
    resources.length > 0 &&
    holdersOf(family, survey).length === 0 &&
    resources.every((resource) => !isCollection(resource) && !allows(resource, 'list', 'read', 'show')) &&
    !(
      some(family, (name) => survey.usage.sent.has(name)) &&
      !family.namesAnAction &&
      resources.some(({ noun }) => endingsOf(family.name.words).includes(noun))
    )
  );
}

function isKept(family: Family, survey: Survey): boolean {
  const { usage, families, hasPaths } = survey;
  if (isKeptByPaths(family, survey) || isLine(family, survey)) return true;
  const [isSent, isReturned] = [
    some(family, (name) => usage.sent.has(name)),
    some(family, (name) => usage.returned.has(name)),
  ];
  const isHeld = holdersOf(family, survey).length > 0;
  if (families.keyOf(family))
    return !isReceipt(family, survey) && (isReturned || !isSent || hasAffix(family, CREATING, survey));
  if (family.namesAnAction) return false;
  if (
    hasAffix(family, CREATING, survey) &&
    (hasAffix(family, UPDATING, survey) || (!hasPaths && family.schemas.length > 1))
  )
    return true;
  if (hasPaths) {
    const isListed = family.resources.some(
      (resource) => allows(resource, 'list') && isPlural(resource.words) && resource.noun === family.name.noun,
    );
    return (
      (isListed && survey.isReferredTo(family)) || (!isHeld && isReturned === isSent && countLinks(family, survey) > 1)
    );
  }
  const isMessage =
    hasAffix(family, SENT, survey) || hasAffix(family, RETURNED, survey) || hasAffix(family, UPDATING, survey);
  return (
    survey.isReferredTo(family) ||
    (!isHeld && !isMessage && (family.properties.length >= FEWEST_COLUMNS || countLinks(family, survey) > 0))
  );
}

/** Why the schemas of a family get no table. Undefined if they get one. */
export function findFamilySkipReason(family: Family, survey: Survey): string | undefined {
  const { usage, families } = survey;
  if (families.label(family) !== undefined || family.schemas.some(({ isTable }) => isTable)) return undefined;
  const heirs = family.schemas
    .flatMap(({ name }) => usage.heirsOf(name))
    .filter(({ name }) => families.of(name) !== family);
  if (heirs[0] && !some(family, (name) => usage.isUsed(name)) && !family.resources.some(isCollection)) {
    return `It is only a base that other schemas, such as ${heirs[0].name}, extend.`;
  }
  if (isKept(family, survey)) return undefined;

  const [holder] = holdersOf(family, survey);
  const [resource] = family.resources;
  const where = resource ? ` at ${resource.path}` : '';
  if (holder) return `It is a value within ${holder.name}, and no path keeps it on its own.`;
  if (some(family, (name) => usage.returned.has(name))) return `It is a result${where} that no path keeps as rows.`;
  if (some(family, (name) => usage.sent.has(name)))
    return `It is the payload of an action${where}, which no path gives back.`;
  return 'It has no key, and nothing in the document stores it or refers to it.';
}
