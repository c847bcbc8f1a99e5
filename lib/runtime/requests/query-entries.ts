import { isPlainObject, isRecord } from '../../support/objects';

/** The name of a parameter, such as `name[contains]`, and what was given for it. */
export type QueryEntry = readonly [name: string, given: unknown];

/** Express 4 parses `name[contains]=a` into an object, and `name=a&name[contains]=b` into a list of both forms. */
function flatten([name, given]: QueryEntry): QueryEntry[] {
  const forms: unknown[] = Array.isArray(given) && given.some(isPlainObject) ? given : [given];
  return forms.flatMap((form): QueryEntry[] => {
    const operators = isPlainObject(form) ? Object.entries(form) : [];
    return operators.length > 0
      ? operators.map(([operator, value]) => [`${name}[${operator}]`, value])
      : [[name, form]];
  });
}

/** The parameters of a query in any of the forms that frameworks give, or undefined for what is no query. */
export function queryEntries(query: unknown): QueryEntry[] | undefined {
  if (query instanceof URLSearchParams) return [...query];
  if (!isRecord(query) || Symbol.iterator in query) return undefined;
  return Object.entries(query)
    .flatMap(flatten)
    .filter(([, given]) => given !== undefined);
}
