/** A BIGINT as a number where that is exact, and as text otherwise. */
export function exactNumber(value: unknown): unknown {
  if (value === null || value === undefined || typeof value === 'number') return value;
  const text = (value as string | bigint).toString();
  return Number.isSafeInteger(Number(text)) ? Number(text) : text;
}
