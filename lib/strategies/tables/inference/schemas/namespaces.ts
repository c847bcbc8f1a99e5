import { wordsOf } from '../../words';
import { PREFIXES, SUFFIXES } from './affixes';

/** A first word that this share of all names have is the name of a package, as in `pbUser`. */
const SHARE_OF_PACKAGE = 0.6;

/** A name before a format or a group of fields: `Book.jsonld-book.read`, `Config-haljson`. */
const BEFORE_GROUP = /^([A-Z][A-Za-z\d]*)(?:-[a-z]|-\w+\.|\.[a-z]+-|\.(?!.*\.[A-Z])[a-z])/;

const VERSION = /^v\d+(?:(?:alpha|beta)\d*)?(?=[A-Z])/;

function findPackage(names: readonly string[]): string {
  const counts = new Map<string, number>();
  for (const [prefix] of names.flatMap((name) => [...name.matchAll(/^[a-z]+(?=[A-Z])/g)])) {
    counts.set(prefix, (counts.get(prefix) ?? 0) + 1);
  }
  const least = Math.max(2, names.length * SHARE_OF_PACKAGE);
  return [...counts].find(([prefix, count]) => count > least && !names.includes(prefix))?.[0] ?? '';
}

/** Makes the function that takes what a framework adds off the names of a document: `models.User` gives `User`. */
export function namespaceRemover(names: readonly string[]): (name: string) => string {
  const prefix = findPackage(names);
  return (name) => {
    const [, beforeGroup] = BEFORE_GROUP.exec(name) ?? [];
    if (beforeGroup !== undefined) return beforeGroup;
    const parts = (name.startsWith(prefix) ? name.slice(prefix.length) : name).replace(VERSION, '').split(/[.\\]/);
    // In `User.Create`, the last part names only the shape.
    const isShape = wordsOf(parts.at(-1) ?? '').every((word) => PREFIXES.has(word) || SUFFIXES.has(word));
    return parts.slice(isShape && /^[A-Z]/.test(parts.at(-2) ?? '') ? -2 : -1).join(' ');
  };
}
