import { getOrAdd } from '../../../../support/objects';
import type { ApiOutline, SchemaOutline } from '../../api-outline';
import { wordsOf } from '../../words';
import { PREFIXES, SUFFIXES } from './affixes';
import { isUnrelated } from './spoken-nouns';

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

function removeNamespace(name: string, prefix: string): string {
  const [, beforeGroup] = BEFORE_GROUP.exec(name) ?? [];
  if (beforeGroup !== undefined) return beforeGroup;
  const parts = (name.startsWith(prefix) ? name.slice(prefix.length) : name).replace(VERSION, '').split(/[.\\]/);
  // In `User.Create`, the last part names only the shape.
  const isShape = wordsOf(parts.at(-1) ?? '').every((word) => PREFIXES.has(word) || SUFFIXES.has(word));
  return parts.slice(isShape && /^[A-Z]/.test(parts.at(-2) ?? '') ? -2 : -1).join(' ');
}

/** Each name of a document without what a framework adds: `models.User` gives `User`. */
export function removeNamespaces({ schemas }: ApiOutline): Map<string, string> {
  const prefix = findPackage([...schemas.keys()]);
  const namesakes = new Map<string, SchemaOutline[]>();
  for (const [name, schema] of schemas) getOrAdd(namesakes, removeNamespace(name, prefix), () => []).push(schema);
  return new Map(
    [...namesakes].flatMap(([bare, all]) =>
      all.map((schema) => {
        // `billing.Account` and `auth.Account` need their namespaces.
        const needsIt =
          schema.name.endsWith(`.${bare}`) &&
          isUnrelated(
            schema,
            all.filter((other) => other !== schema),
          );
        return [schema.name, needsIt ? schema.name.split('.').slice(-2).join(' ') : bare];
      }),
    ),
  );
}
