// The patterns that data types, validators and samples share.

export const HEX = '[0-9a-fA-F]';

const OCTET = '(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)';
const GROUP = `${HEX}{1,4}`;

export const IPV4 = `${OCTET}(?:\\.${OCTET}){3}`;

/** Eight groups, or at most seven around one `::`. An IPv4 address may stand for the last two. */
export const IPV6 =
  `(?:(?:${GROUP}:){6}(?:${GROUP}:${GROUP}|${IPV4})` +
  `|(?!(?::*${GROUP}(?!${HEX})){8}|(?::*${GROUP}(?=:)){6}:+\\d+\\.)(?:${GROUP}(?::${GROUP})*)?::(?:(?:${GROUP}:)*(?:${GROUP}|${IPV4}))?)`;

export const NETWORK = `^(?:${IPV4}(?:/(?:3[0-2]|[12]?\\d))?|${IPV6}(?:/(?:12[0-8]|1[01]\\d|[1-9]?\\d))?)$`;

export const MAC_ADDRESS = `^(?:${HEX}{2}(?::${HEX}{2}){5}|${HEX}{2}(?:-${HEX}{2}){5}|${HEX}{6}[:-]?${HEX}{6}|${HEX}{4}(?:\\.${HEX}{4}){2}|${HEX}{4}(?:-${HEX}{4}){2})$`;

/** Padding is not demanded: counting in fours overflows the stack of a regular expression on a few megabytes. */
export const BASE64 = '^[A-Za-z0-9+/]*={0,2}$';

export const LOWERCASE = '^\\P{Changes_When_Lowercased}*$';
export const UPPERCASE = '^\\P{Changes_When_Uppercased}*$';

const sqlDateTime = (offset: string): string =>
  `^\\d{4}-\\d\\d-\\d\\d(?:[ T]\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d+)?)?${offset})?$`;

export const SQL_DATE_TIME = sqlDateTime('');
export const SQL_DATE_TIME_WITH_OFFSET = sqlDateTime('(?:Z| ?[+-]\\d\\d(?::\\d\\d)?)?');
