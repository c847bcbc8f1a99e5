import { expect } from 'chai';
import fc from 'fast-check';
import { boundLookahead, notAboveLookahead, plainDecimal } from '../../lib/json-schema/decimal-pattern';
import { toUnicodePattern } from '../../lib/json-schema/unicode-pattern';

const SEED = { seed: 20261221, numRuns: 3000 };

describe('the pattern translator', () => {
  const TOKENS = [
    ...'abAB1é-_ .^$|*+?()[]{}',
    '[^',
    '(?:',
    '(?=',
    '(?<!',
    '(?<n>',
    '{2}',
    '{1,}',
    ...[...'wdsbWnpkcu1-_/\\'].map((letter) => `\\${letter}`),
    'a-c',
    '\\x41',
    '\\u00e9',
  ];
  const source = fc.array(fc.constantFrom(...TOKENS), { maxLength: 7 }).map((tokens) => tokens.join(''));
  const texts = fc.array(fc.string({ unit: fc.constantFrom(...'abcABC1éÉ-_ \n{}]p\\'), maxLength: 4 }), {
    minLength: 12,
    maxLength: 12,
  });

  it('matches what the expression matches, in Unicode mode and without flags', () => {
    let translated = 0;
    fc.assert(
      fc.property(source, fc.constantFrom('', 'i', 'm', 's', 'y', 'iu', 'ims'), texts, (text, flags, samples) => {
        const pattern = toUnicodePattern(text, flags);
        if (pattern === undefined) return;
        translated++;
        for (const sample of samples) {
          expect(new RegExp(pattern, 'u').test(sample), `${pattern} on ${sample}`).to.equal(
            new RegExp(text, flags).test(sample),
          );
        }
      }),
      SEED,
    );
    expect(translated).to.be.greaterThan(1000);
  });

  it('gives a pattern that compiles, or nothing, for any text', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'binary' }), fc.constantFrom('', 'i', 'v'), (text, flags) => {
        expect(() => new RegExp(toUnicodePattern(text, flags) ?? '', 'u')).not.to.throw();
      }),
      { ...SEED, numRuns: 500 },
    );
    expect(toUnicodePattern(`${'('.repeat(50_000)}a${')'.repeat(50_000)}`, 'i')).to.equal(undefined);
  });
});

describe('bounds on the text of a number', () => {
  const decimal = fc.stringMatching(/^-?[0159]{1,3}(\.[0159]{1,3})?$/);

  it('agree with comparing the numbers', () => {
    fc.assert(
      fc.property(
        decimal,
        decimal,
        fc.constantFrom<'min' | 'max'>('min', 'max'),
        fc.boolean(),
        (text, bound, side, exclusive) => {
          const difference = (Number(text) - Number(bound)) * (side === 'min' ? 1 : -1);
          const pattern = new RegExp(
            `^${boundLookahead(side, { value: plainDecimal(Number(bound)), exclusive })}`,
            'u',
          );
          expect(pattern.test(text)).to.equal(exclusive ? difference > 0 : difference >= 0);
        },
      ),
      SEED,
    );
  });

  it('are exact around 2^63', () => {
    const limit = 2n ** 63n - 1n;
    fc.assert(
      fc.property(fc.integer({ min: -9, max: 9 }), fc.nat(16), (step, power) => {
        const value = limit + BigInt(step) * 10n ** BigInt(power);
        expect(new RegExp(`^${notAboveLookahead(limit)}`).test(String(value))).to.equal(value <= limit);
      }),
      SEED,
    );
  });

  it('are written without an exponent', () => {
    expect([1e21, -1.5e-7, 0.25].map(plainDecimal)).to.deep.equal(['1000000000000000000000', '-0.00000015', '0.25']);
  });
});
