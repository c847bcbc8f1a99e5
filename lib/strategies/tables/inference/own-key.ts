import type { PropertyOutline } from '../api-outline';
import { keyKindOf } from '../properties';
import { WordList, endingsOf, nounOf, wordsBesideId } from '../words';

/** Last words that add nothing to the name of a thing. */
const FILLERS = new WordList('info item record entry row instance');

/** The plain names of a key. The first two win over a key that is named after the thing. */
const USUAL_NAMES = ['id', '_id'];
const OTHER_NAMES = ['uuid', 'guid', 'pk', 'uid', 'gid', 'sid'];

/** The noun of a thing without a last word that adds nothing: `patient` for `PatientInfo`. */
export const plainNounOf = (words: readonly string[]): string =>
  nounOf(FILLERS.has(words.at(-1)) ? words.slice(0, -1) : words);

/**
 * The property that identifies a row of the thing with these words: `id`, or `ticketId` in a `Ticket`.
 * `isTaken` tells whether a noun is the name of another thing, as `event` may be for a `SpecialEvent`.
 */
export function findOwnKey(
  properties: readonly PropertyOutline[],
  words: readonly string[],
  isTaken: (noun: string) => boolean,
): PropertyOutline | undefined {
  const candidates = properties.filter(
    (property) => /id|pk/i.test(property.name) && !property.isArray && property.isKey !== false && keyKindOf(property),
  );
  const called = (key: string): PropertyOutline | undefined =>
    candidates.find(({ name }) => name.toLowerCase() === key);
  const namedAfter = (noun: string): PropertyOutline | undefined =>
    candidates.find(({ name }) => nounOf(wordsBesideId(name) ?? [name.toLowerCase().replace(/id$/, '')]) === noun);
  // A `SpecialEvent` may have an `eventId`, and a `PatientInfo` a `patientId`.
  const shorter = [...endingsOf(words).slice(1), plainNounOf(words)].filter((noun) => noun && !isTaken(noun));
  return (
    USUAL_NAMES.map(called).find(Boolean) ??
    namedAfter(nounOf(words)) ??
    [...OTHER_NAMES.map(called), ...shorter.map(namedAfter)].find(Boolean)
  );
}
