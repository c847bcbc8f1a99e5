const TWO_DIGITS = Array.from({ length: 100 }, (_, number) => String(number).padStart(2, '0'));

const two = (number: number): string => TWO_DIGITS[number] as string;

/** What `date.toJSON()` gives, several times as fast: dates are most of the work of serializing a row. */
export function isoDate(date: Date): string | null {
  const year = date.getUTCFullYear();
  if (!(year >= 1970 && year <= 9999)) return date.toJSON();
  const time = date.getTime() % 86_400_000;
  const clock = `${two((time / 3_600_000) | 0)}:${two(((time / 60_000) | 0) % 60)}:${two(((time / 1000) | 0) % 60)}`;
  return `${year}-${two(date.getUTCMonth() + 1)}-${two(date.getUTCDate())}T${clock}.${two(((time % 1000) / 10) | 0)}${time % 10}Z`;
}
