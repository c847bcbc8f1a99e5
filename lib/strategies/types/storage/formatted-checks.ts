import type { CheckMaker, StorageCheck } from './refusal';
import { checkCharacters } from './text-checks';

/** The bits of an IPv4 or IPv6 address, as text. */
function bitsOf(address: string): string {
  const binary = (part: string, radix: number, width: number): string =>
    parseInt(part, radix).toString(2).padStart(width, '0');
  const groupBits = (group: string): string =>
    group.includes('.')
      ? group.replace(/(\d+)\.?/g, (_, octet: string) => binary(octet, 10, 8))
      : binary(group, 16, 16);
  const [head = '', tail] = address.split('::').map((half) => half.split(':').filter(Boolean).map(groupBits).join(''));
  return tail === undefined ? head : head.padEnd(128 - tail.length, '0') + tail;
}

const checkNetwork: StorageCheck = (value) => {
  const [address = '', prefix] = typeof value === 'string' ? value.split('/') : [];
  const hasHostBits = prefix !== undefined && bitsOf(address).includes('1', Number(prefix));
  return hasHostBits ? { reason: 'must have no bits set after its prefix' } : undefined;
};

export const cidrCheck: CheckMaker = () => checkNetwork;

const SPACE = ' \\t\\n\\r\\f\\v';
const POSITION = '0*[1-9]\\d{0,3}[A-Da-d]?';
const WORD = `'(?:[^'\\\\]|''|\\\\[^]){1,2046}'(?!')|(?!')(?:[^${SPACE}:\\\\]|\\\\[^]){1,2046}`;
/** One word of a TSVECTOR, bare or quoted, with its positions. */
const LEXEME = new RegExp(`[${SPACE}]*(${WORD})(?::${POSITION}(?:,${POSITION}){0,255})?(?:[${SPACE}]+|$)`, 'gy');
const [LONGEST_WORD, LONGEST_VECTOR] = [2046, 500_000];

const checkVector: StorageCheck = (value) => {
  if (typeof value !== 'string') return undefined;
  if (Buffer.byteLength(value) > LONGEST_VECTOR) return { reason: `must have at most ${LONGEST_VECTOR} bytes` };
  const rest = value.replace(LEXEME, (_, word: string) => (Buffer.byteLength(word) > LONGEST_WORD ? word : ''));
  return rest.trim() === '' ? checkCharacters(value, true) : { reason: 'must be a valid tsvector' };
};

export const tsvectorCheck: CheckMaker = () => checkVector;
