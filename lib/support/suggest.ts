import { SchemaError } from './errors';

const LISTED = 12;

function editDistance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++) {
      const replaced = (row[j] as number) + (from[i] === to[j] ? 0 : 1);
      next.push(Math.min(replaced, (row[j + 1] as number) + 1, (next[j] as number) + 1));
    }
    row = next;
  }
  return row[to.length] as number;
}

/** The remedy for a name that is not among `known`: the nearest one, or else the choice. */
export function suggest(name: string, known: Iterable<string>): string {
  const names = [...new Set(known)];
  let nearest: string | undefined;
  let least = Math.max(2, name.length / 2) + 1;
  for (const candidate of names) {
    if (Math.abs(candidate.length - name.length) >= least) continue;
    const distance = editDistance(name.slice(0, 100).toLowerCase(), candidate.slice(0, 100).toLowerCase());
    if (distance < least) [nearest, least] = [candidate, distance];
  }
  if (nearest !== undefined) return `Did you mean "${nearest}"?`;
  if (names.length === 0) return 'There is none to choose from.';
  return `Use one of: ${names.slice(0, LISTED).join(', ')}${names.length > LISTED ? ', …' : '.'}`;
}

export function unknownName(what: string, name: string, known: Iterable<string>, path: string): SchemaError {
  return new SchemaError('unknown-name', path, `Unknown ${what} "${name}". ${suggest(name, known)}`);
}
