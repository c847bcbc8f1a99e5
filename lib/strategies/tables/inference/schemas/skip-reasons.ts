import type { SchemaOutline } from '../../api-outline';
import { WordList, nounOf, wordsBesideId } from '../../words';
import { tableNameOf } from '../open-alchemy';
import { isCollection } from '../resources';
import type { Survey } from '../survey';
import { holdersOf, isKept } from './evidence';
import { isDeclared } from './families';
import type { Family } from './family';
import type { SchemaName } from './schema-names';
import { isStatus } from './wrappers';

const ERRORS = new WordList(
  'error exception problem problemdetail fault violation badrequest notfound unauthorized forbidden',
);

/** The schema that has this one as the `attributes` or `relationships` of a row, or as a bare `data: { type, id }`. */
function findJsonApiOwner(schema: SchemaOutline, { usage }: Survey): SchemaOutline | undefined {
  const namesOf = ({ properties }: SchemaOutline): string[] => properties.map(({ name }) => name).sort();
  const isIdentifier = /^id,(meta,)?type$/.test(namesOf(schema).join());
  return usage.holdersOf(schema.name).find((holder) =>
    holder.properties.some(({ name, holds, isArray }) => {
      if (holds !== schema.name) return false;
      return isIdentifier
        ? name === 'data'
        : /^(attributes|relationships)$/.test(name) && !isArray && namesOf(holder).includes('type');
    }),
  );
}

/** Why a schema belongs to the protocol, as errors, pages and envelopes do, and so is a shape of nothing. */
export function findProtocolReason(schema: SchemaOutline, survey: Survey): string | undefined {
  const { name } = schema;
  if (schema.isTable === true || tableNameOf(schema) !== undefined) return undefined;
  const { words, noun } = survey.names.get(name) as SchemaName;
  const { inErrors, returned, sent } = survey.usage;
  // An API may well keep problems, or messages.
  const isCollected = survey.collectionNouns.has(noun);
  const isOnlyInErrors = inErrors.has(name) && !returned.has(name) && !sent.has(name);
  if (!isCollected && (isOnlyInErrors || ERRORS.has(words.at(-1)) || ERRORS.has(...words.slice(-2)))) {
    return 'It describes an error.';
  }
  const owner = findJsonApiOwner(schema, survey);
  if (owner) return `It is a part of ${owner.name}, in the layout of JSON:API.`;
  const content = survey.wrappers.contentOf(name);
  if (content?.[0]) return `It only wraps ${content[0].isArray ? 'a list of ' : ''}${content[0].schema}.`;
  if (content) return 'It only wraps other data.';
  const keyNouns = schema.properties.map((property) => nounOf(wordsBesideId(property.name) ?? []));
  if (sent.has(name) && !returned.has(name) && keyNouns.includes(noun) && !keyNouns.includes('')) {
    return 'It holds only the keys of rows that exist already.';
  }
  const isOutcome = !isCollected && !sent.has(name) && isStatus(schema);
  return isOutcome ? 'It only says how a request went, or where a page is.' : undefined;
}

/** Why the schemas of a family get no table. Undefined if they get one. */
export function findFamilyReason(family: Family, survey: Survey): string | undefined {
  const { usage, families } = survey;
  if (isDeclared(family)) return undefined;
  const heir = family.schemas
    .flatMap(({ name }) => usage.heirsOf(name))
    .find(({ name }) => families.of(name) !== family);
  if (heir && !family.isIn(usage.used) && !family.resources.some(isCollection)) {
    return `It is only a base that other schemas, such as ${heir.name}, extend.`;
  }
  if (isKept(family, survey)) return undefined;

  const [holder] = holdersOf(family, survey);
  const [resource] = family.resources;
  const where = resource ? ` at ${resource.path}` : '';
  if (holder) return `It is a value within ${holder.name}, with no key or path of its own.`;
  if (family.isIn(usage.returned)) return `It is a result${where}, and no path keeps it.`;
  if (family.isIn(usage.sent)) return `It is the payload of an action${where}.`;
  return 'It has no key, and nothing in the document stores it or refers to it.';
}
