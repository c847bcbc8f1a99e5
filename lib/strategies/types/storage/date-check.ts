import { dialectOf } from '../../../dialects/database';
import { isNamedZone, parseDate, timeZoneOf } from '../../../dialects/time-zone';
import type { CheckMaker } from './refusal';

const MINUTE = 60_000;
/** The instants of a TIMESTAMP that counts seconds in 32 bits. */
const [FIRST_TIMESTAMP, LAST_TIMESTAMP] = [1000, (2 ** 31 - 1) * 1000];

const yearOf = (time: number): number => new Date(time).getUTCFullYear();

/** The schema of a type that is given as SQL has only a pattern, which lets the 30th of February pass. */
const isRealDay = (day: string): boolean => (new Date(day).toJSON() as string | null)?.startsWith(day) === true;

export const dateCheck: CheckMaker = ({ sql }, context) => {
  const { firstYear, keepsTimeOffset, limitsTimestamps, storesValuesAsGiven } = dialectOf(context);
  const zone = timeZoneOf(context.timezone);
  const onlyYearMatters = sql === undefined && !isNamedZone(context.timezone);
  const isLimited = limitsTimestamps === true && /^\s*TIMESTAMP/i.test(sql ?? '');
  // Sequelize reads such a column by adding +00:00 to text that has no plus sign.
  const needsPlainTime = storesValuesAsGiven === true && /^\s*DATETIME\b/i.test(sql ?? '');
  return (value) => {
    if (typeof value !== 'string' || (onlyYearMatters && (value[0] === '2' || value[0] === '1'))) return undefined;
    const instant = parseDate(value, zone).getTime();
    if (Number.isNaN(instant) || !isRealDay(value.slice(0, 10))) return { reason: 'must be a valid date-time' };
    if (needsPlainTime && !/[ T][\d:.]+( ?\+\d\d:\d\d)?$/.test(value)) {
      return { reason: 'must have a time, with no offset or with one such as +02:00' };
    }
    if (isLimited && (instant < FIRST_TIMESTAMP || instant > LAST_TIMESTAMP)) {
      return { reason: 'must be between 1970 and January 2038' };
    }
    const clock = zone.toClock(instant);
    if ([instant, clock].map(yearOf).some((year) => year < firstYear || year > 9999)) {
      return { reason: `must be in the years ${firstYear} to 9999` };
    }
    // Sequelize writes an offset in whole minutes, which local times before about 1900 do not have.
    const isKept = keepsTimeOffset ? (clock - instant) % MINUTE === 0 : zone.toInstant(clock) === instant;
    return isKept ? undefined : { reason: "cannot be told from another time in the database's time zone" };
  };
};
