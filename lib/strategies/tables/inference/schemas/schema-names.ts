import { pascalCase } from '../../../../support/text';
import type { ApiOutline, SchemaOutline } from '../../api-outline';
import { nounOf, splitName, wordsBesideId, wordsOf } from '../../words';
import { PREFIXES, QUALIFIERS, SUFFIXES, THINGS } from './affixes';
import { removeNamespaces } from './namespaces';
import { findLongerNouns, findSpokenNouns } from './spoken-nouns';
import type { Usage } from './usage';

/** What the name of a schema says. */
export interface SchemaName {
  /** The words that name the thing: `pet` for `CreatePetDto`. */
  readonly words: readonly string[];
  readonly noun: string;
  /** Those words as the name of a model. */
  readonly title: string;
  /** The other words, which name the shape. */
  readonly affixes: readonly string[];
}

/** A suffix that more schemas have than this is a habit of the document's, and names no thing. */
const MOST_WITH_A_THING = 3;

/** The names under which a wrapper holds a shape of the same thing. */
const CONTENT = ['data', 'result', 'attributes'];

/** Splits the name of each schema into the thing and the shape. */
export function readSchemaNames(api: ApiOutline, usage: Usage): Map<string, SchemaName> {
  const spoken = findSpokenNouns(api);
  const bareNames = removeNamespaces(api);
  const lastWords = [...api.schemas.keys()].map((name) => wordsOf(name).at(-1));

  /** Whether the last word names a part of what the others name: an `OrderDetail` has an `id` and an `orderId`. */
  function namesAPart({ name, properties }: SchemaOutline, words: readonly string[]): boolean {
    const [whole, last = ''] = [nounOf(words.slice(0, -1)), words.at(-1)];
    const isHeldAsPart = (holder: SchemaOutline): boolean =>
      holder.properties.some(
        (held) => held.holds === name && nounOf(wordsOf(held.name).slice(-1)) === nounOf([last]),
      ) &&
      nounOf(wordsOf(bareNames.get(holder.name) ?? '').filter((word) => !SUFFIXES.has(word) && !PREFIXES.has(word))) ===
        whole;
    if (!CONTENT.includes(last) && usage.holdersOf(name).some(isHeldAsPart)) return true;
    if (!THINGS.has(last)) return false;
    const keyNouns = properties.flatMap((property) => wordsBesideId(property.name)?.join('') ?? []);
    return (
      (keyNouns.includes('') && keyNouns.some((noun) => nounOf([noun]) === whole)) ||
      (spoken.has(nounOf([last])) && lastWords.filter((word) => word === last).length <= MOST_WITH_A_THING)
    );
  }

  /** How many words at the start and at the end only name the shape. */
  function countAffixes(schema: SchemaOutline, words: readonly string[]): [number, number] | undefined {
    const [first = '', last = ''] = [words[0], words.at(-1)];
    if (words.length < 2 || spoken.has(nounOf(words))) return undefined;
    // In `PostRequest`, one of the two words has to be the thing.
    const leavesAThing = words.length > 2 || !SUFFIXES.has(last) || spoken.has(nounOf([last]));
    if (PREFIXES.has(first) && !spoken.has(nounOf([first])) && leavesAThing) return [1, 0];
    if (SUFFIXES.has(last) && !namesAPart(schema, words)) return [0, 1];
    return words.length > 2 && /(list|collection) item$/.test(words.join(' ')) ? [0, 2] : undefined;
  }

  function readName(schema: SchemaOutline): SchemaName {
    const bare = bareNames.get(schema.name) ?? schema.name;
    const written = splitName(bare);
    const all = written.map((word) => word.toLowerCase());
    // The `In` of `CheckInDto` and `PetInDB` is followed by no name.
    const qualifier = all.findIndex(
      (word, index) => index > 0 && QUALIFIERS.has(word) && (word !== 'in' || !SUFFIXES.has(all[index + 1] ?? 'in')),
    );
    let [start, end] = [0, qualifier < 0 ? all.length : qualifier];
    for (let counts; (counts = countAffixes(schema, all.slice(start, end)));) {
      start += counts[0];
      end -= counts[1];
    }
    const words = all.slice(start, end);
    const isWhole = words.length === 0 || (bare === schema.name && words.length === all.length);
    return {
      words,
      noun: nounOf(words) || schema.name,
      title: isWhole ? schema.name : pascalCase(written.slice(start, end).join(' ')),
      affixes: wordsOf(schema.name).filter((word) => !words.includes(word)),
    };
  }

  const readAll = (): Map<string, SchemaName> =>
    new Map([...api.schemas].map(([name, schema]) => [name, readName(schema)]));
  for (const noun of findLongerNouns(api, readAll(), usage)) spoken.add(noun);
  return readAll();
}
