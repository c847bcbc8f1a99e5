import { legalName } from '../../json-schema/definitions';

export function withFinalSlash(hrefBase: string): string {
  return hrefBase.endsWith('/') ? hrefBase : `${hrefBase}/`;
}

export function fileNameOf(name: string): string {
  return `${legalName(name)}.json`;
}

/** The `$id` of a schema under `hrefBase`. */
export function idOf(name: string, hrefBase: string): string {
  return (/^\.?\/?$/.test(hrefBase) && hrefBase !== '/' ? '' : withFinalSlash(hrefBase)) + fileNameOf(name);
}

/** A reference to such a schema from one beside it. A relative base would be added to itself, so it is left out. */
export function hrefOf(name: string, hrefBase: string): string {
  return /^([a-z][a-z\d+.-]*:|\/)/i.test(hrefBase) ? idOf(name, hrefBase) : fileNameOf(name);
}
