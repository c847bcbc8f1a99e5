/** A BIGINT or a DECIMAL as a number where that is exact, and as text otherwise. */
export function exactNumber(value: unknown): unknown {
  if (value === null || value === undefined || typeof value === 'number') return value;
  const text = (value as string | bigint).toString();
  const number = Number(text);
  // A database pads a fraction with zeros. A number holds any 15 digits, and some longer ones.
  const unpadded = text.includes('.') ? text.replace(/\.?0*$/, '') : text;
  const isExact = String(number) === unpadded || unpadded.replace(/^[-0.]+|\./g, '').length <= 15;
  return isExact && Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : text;
}
