import { loadWords } from '../../support/dependencies';
import { getOrAdd } from '../../support/objects';

const IRREGULAR = /(people|children)$/;

/** More than the largest descriptions have, and little enough to keep for good. */
const MOST_REMEMBERED = 20_000;

/** The rules ask about the same few names again and again. */
function remembering<T>(read: (text: string) => T): (text: string) => T {
  const results = new Map<string, T>();
  return (text) => {
    if (results.size > MOST_REMEMBERED) results.clear();
    return getOrAdd(results, text, () => read(text));
  };
}

/** The rules compare every run of a name's words, so the rest of a longer name counts as one. */
const MOST_WORDS = 16;

/** The words of a name in any casing, as they are written. */
export function splitName(name: string): string[] {
  const words = loadWords()(name.replace(/IDs\b/, 'Ids'));
  return words.length > MOST_WORDS ? [...words.slice(0, MOST_WORDS), words.slice(MOST_WORDS).join('')] : words;
}

/** The words of a name, in lower case. */
export const wordsOf = remembering((name): readonly string[] => splitName(name).map((word) => word.toLowerCase()));

const withoutNumber = remembering((text) => {
  const regular = text.replace(IRREGULAR, (word) => (word === 'people' ? 'person' : 'child'));
  // The `e` of `boxes` and `movies` goes, but that of `plane` tells it from `plan`.
  return regular.replace(/(?<=..)(s{1,2}e?s?|(?<=[xzhoi])es?)$/, '').replace(/y$/, 'i');
});

/**
 * A spelling in which the singular and the plural of some words are equal, for comparing only. An inflector would
 * have to be right about each word, and this has only to be wrong in the same way twice: `statuses` and `status`.
 */
export function nounOf(words: readonly string[]): string {
  return withoutNumber(words.join(''));
}

export function isPlural(words: readonly string[]): boolean {
  const last = words.at(-1) ?? '';
  return /[^isu]s$/.test(last) || IRREGULAR.test(last);
}

/** The first three and four letters of a much longer name, such as `app` and `repo`. */
export function shortFormsOf([word = '', ...others]: readonly string[]): string[] {
  return [3, 4].flatMap((length) => (others.length === 0 && word.length > 2 * length ? word.slice(0, length) : []));
}

/** The nouns of the last words, of the last two and so on, the longest first. */
export function endingsOf(words: readonly string[]): string[] {
  return words.map((_, start) => nounOf(words.slice(start)));
}

const runs = new WeakMap<readonly string[], readonly string[]>();

/** The nouns of every run of words, the longest and last first. */
export function runsOf(words: readonly string[]): readonly string[] {
  return getOrAdd(runs, words, () =>
    words.flatMap((_, dropped) =>
      Array.from({ length: dropped + 1 }, (_, back) => nounOf(words.slice(dropped - back, words.length - back))),
    ),
  );
}

/** A list of words that matches their singular and plural. */
export class WordList {
  private readonly nouns: ReadonlySet<string>;

  constructor(words: string) {
    this.nouns = new Set(
      words
        .trim()
        .split(/\s+/)
        .map((word) => nounOf([word])),
    );
  }

  /** Whether the list has these words, written as one. */
  has(...words: readonly (string | undefined)[]): boolean {
    return this.nouns.has(nounOf(words.map((word) => word ?? '')));
  }

  /** Whether the list has one of these words, or two neighbours written as one, as `sign in` is. */
  hasAny(words: readonly string[]): boolean {
    return words.some((word, index) => this.has(word) || this.has(word, words[index + 1]));
  }
}

const KEY_WORDS = /^(id|uuid|guid|pk|fk)s?$/;

/** The words beside the `Id` of `ownerId`, `id_owner` or `owner_id_old`. Empty for `id`, and undefined for other names. */
export function wordsBesideId(name: string): string[] | undefined {
  if (!/id|[pf]k/i.test(name)) return undefined;
  const words = wordsOf(name);
  const at = words.findLastIndex((word) => KEY_WORDS.test(word));
  return at < 0 ? undefined : [...words.slice(at + 1), ...words.slice(0, at)];
}
