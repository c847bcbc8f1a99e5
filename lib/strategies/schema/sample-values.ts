import { TIME_OF_DAY } from '../../dialects/dialect';
import { MYSQL } from '../../dialects/mysql';
import { lazy } from '../../support/lazy';
import {
  BASE64,
  LOWERCASE,
  MAC_ADDRESS,
  NETWORK,
  SQL_DATE_TIME,
  SQL_DATE_TIME_WITH_OFFSET,
  UPPERCASE,
} from '../types/text-patterns';
import { FORMAT_RULES } from '../validators/format-rules';
import type { Meaning } from '../validators/rule';

const uuidOf = (version: number): string => `3fa85f64-5717-${version}562-b3fc-2c963f66afa6`;

export const FORMAT_SAMPLES: Readonly<Record<string, readonly string[]>> = {
  email: ['user@example.com', 'a@b.co'],
  uuid: [4, 1, 2, 3, 5, 6, 7, 8].map(uuidOf),
  ipv4: ['192.0.2.1'],
  date: ['2030-01-31'],
  'date-time': ['2030-01-31T09:30:00Z'],
};

/** For the validators whose pattern is too loose, or too intricate, for a sample to be drawn from it. */
const VALIDATOR_SAMPLES: Readonly<Record<string, string>> = {
  isUrl: 'https://example.com',
  isFQDN: 'example.com',
  isIP: '192.0.2.1',
  isIPv6: '2001:db8::1',
  isCreditCard: '4111111111111111',
  isJWT: 'e30.e30.c2ln',
  isSemVer: '1.0.0',
  isBase64: 'c3RyaW5n',
  isSlug: 'a-slug',
  isAscii: 'string',
  isMultibyte: 'é',
  isISO31661Alpha2: 'CH',
  // Currencies have the same pattern, and this code is one too.
  isISO31661Alpha3: 'CHE',
};

/** A sample for each of the patterns that data types and validators give. */
export const patternSamples = lazy(
  () =>
    new Map<string | undefined, string>([
      [BASE64, 'YQ=='],
      [SQL_DATE_TIME, '2030-01-31 09:30:00'],
      [SQL_DATE_TIME_WITH_OFFSET, '2030-01-31 09:30:00'],
      [LOWERCASE, 'string'],
      [UPPERCASE, 'STRING'],
      [NETWORK, '192.0.2.1'],
      [MAC_ADDRESS, '00:00:5e:00:53:01'],
      [TIME_OF_DAY, '09:30:00'],
      [MYSQL.timePattern, '09:30:00'],
      [(FORMAT_RULES.isURL?.([{ require_tld: false }]) as Meaning).text?.pattern, 'https://example.com'],
      [(FORMAT_RULES.isEmail?.([{ require_tld: false }]) as Meaning).text?.pattern, 'user@example.com'],
      ...Object.entries(VALIDATOR_SAMPLES).map(
        ([name, sample]) => [(FORMAT_RULES[name]?.([]) as Meaning).text?.pattern, sample] as const,
      ),
    ]),
);

/** The coordinates of each GeoJSON shape. */
export function coordinatesOf(shape: string): unknown {
  const ring = [0, 1, 2, 0].map((corner) => [corner, corner % 2]);
  const coordinates = shape.endsWith('Point') ? [0, 0] : shape.endsWith('Polygon') ? [ring] : ring;
  return shape.startsWith('Multi') ? [coordinates] : coordinates;
}
