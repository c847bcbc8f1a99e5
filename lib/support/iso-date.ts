const DAY = 86_400_000;
const YEAR_10000 = Date.UTC(10_000, 0);
const [DASH, COLON, POINT, T, Z] = [0x2d, 0x3a, 0x2e, 0x54, 0x5a];

/** The character code of one decimal digit of a number. */
const digit = (number: number, place: number): number => 0x30 + (((number / place) | 0) % 10);

/**
 * What `date.toJSON()` gives, several times as fast: dates are most of the work of serializing a row.
 * Character codes make the string in one piece, where joining parts would make a tree for `JSON.stringify` to flatten.
 */
export function isoDate(date: Date): string | null {
  const time = date.getTime();
  if (!(time >= 0 && time < YEAR_10000)) return date.toJSON();
  const year = date.getUTCFullYear();
  const month = date.getUTCMonth() + 1;
  const day = date.getUTCDate();
  const ms = (time - Math.floor(time / DAY) * DAY) | 0;
  const hour = (ms / 3_600_000) | 0;
  const minute = ((ms / 60_000) | 0) % 60;
  const second = ((ms / 1000) | 0) % 60;
  // prettier-ignore
  return String.fromCharCode(
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year, 1), DASH,
    digit(month, 10), digit(month, 1), DASH,
    digit(day, 10), digit(day, 1), T,
    digit(hour, 10), digit(hour, 1), COLON,
    digit(minute, 10), digit(minute, 1), COLON,
    digit(second, 10), digit(second, 1), POINT,
    digit(ms, 100), digit(ms, 10), digit(ms, 1), Z,
  );
}
