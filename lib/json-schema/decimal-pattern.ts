// Bounds for numbers that JSON carries as text, such as BIGINT and DECIMAL. `minimum` lets every string pass.

/** A bound in plain decimal notation, which may have more digits than a JavaScript number. */
export interface Bound {
  readonly value: string;
  readonly exclusive?: boolean;
}

/** A finite number without an exponent. */
export function plainDecimal(number: number): string {
  const [mantissa = '', exponent] = String(Math.abs(number)).split('e');
  if (exponent === undefined) return String(number);
  const digits = mantissa.replace('.', '');
  const shift = Number(exponent);
  return (number < 0 ? '-' : '') + (shift > 0 ? digits.padEnd(shift + 1, '0') : `0.${'0'.repeat(-shift - 1)}${digits}`);
}

function anyDigits(count: number): string {
  return count < 2 ? '\\d'.repeat(count) : `\\d{${count}}`;
}

/** Digit strings that first differ from `digits` by a larger digit. `tail` gives what follows that digit. */
function largerAtSomeDigit(digits: string, tail: (remaining: number) => string): string[] {
  return Array.from(digits).flatMap((digit, index) => {
    if (digit === '9') return [];
    const larger = digit === '8' ? '9' : `[${Number(digit) + 1}-9]`;
    return digits.slice(0, index) + larger + tail(digits.length - index - 1);
  });
}

/** Matches the start of an unsigned decimal that is larger than `magnitude`, or as large with `orEqual`. */
function beyond(magnitude: string, orEqual: boolean): string {
  const [wholePart = '', fractionPart = ''] = magnitude.split('.');
  const whole = wholePart.replace(/^0+/, '');
  const fraction = fractionPart.replace(/0+$/, '');
  // A longer match of digits is larger still, so these need no anchor at their end.
  const options = [`[1-9]${anyDigits(whole.length)}`, ...largerAtSomeDigit(whole, anyDigits)];
  if (orEqual && !fraction) {
    options.push(whole);
  } else {
    const fractions = [...largerAtSomeDigit(fraction, () => ''), orEqual ? fraction : `${fraction}\\d*[1-9]`];
    options.push(`${whole}\\.(?:${fractions.join('|')})`);
  }
  return `0*(?:${options.join('|')})`;
}

/** A lookahead that refuses as many digits as `limit` has, if they make a larger number. */
export function notAboveLookahead(limit: bigint): string {
  const digits = String(limit);
  const larger = Array.from(digits).reduceRight((rest, digit) => {
    const options = [...largerAtSomeDigit(digit, () => ''), ...(rest ? [digit + rest] : [])];
    return options.length > 1 ? `(?:${options.join('|')})` : options.join('');
  }, '');
  return `(?!(?=\\d{${digits.length}})${larger})`;
}

/** A lookahead for the start of a decimal string, which holds if the number is within `bound`. */
export function boundLookahead(side: 'min' | 'max', { value, exclusive = false }: Bound): string {
  const magnitude = value.replace('-', '');
  const [inward, outward] = side === 'min' ? ['\\+?(?!-)', '-'] : ['-', '\\+?(?!-)'];
  const zero = Number(value) === 0;
  const passesZero = zero ? !exclusive : value.startsWith('-') === (side === 'min');
  return passesZero ? `(?!${outward}${beyond(magnitude, exclusive)})` : `(?=${inward}${beyond(magnitude, !exclusive)})`;
}
