import { expect } from 'chai';
import fc from 'fast-check';
import { parse, stringify } from 'yaml';
import { formatDocument } from '../../lib/cli/documents/format-document';
import { parseYaml } from '../../lib/cli/documents/parse-yaml';
import { DEFAULT_LIMITS } from '../../lib/support/limits';

const read = (text) => parseYaml(text, 'f', DEFAULT_LIMITS);
const write = (value) => formatDocument('f.yaml', value);

const PIECES = [
  ...'=yn~019_.eE+-: \n\t\r\x85\u2028\x92\x1b#"\'\\?,[]{}&*!|>%@é',
  '<<',
  'No',
  '0x',
  '0o',
  '2020-1-1',
  '---',
];
const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 4 }).map((pieces) => pieces.join(''));
const scalar = fc.oneof(text, fc.double({ noNaN: true, noDefaultInfinity: true }));
const documents = fc
  .dictionary(text, fc.oneof(scalar, fc.array(scalar)))
  .map((value) => JSON.parse(JSON.stringify(value)));

describe('YAML', () => {
  it('is written so that versions 1.1 and 1.2 read the same', () => {
    const property = fc.property(documents, (value) => {
      const written = write(value);
      for (const version of ['1.1', '1.2'] as const) expect(parse(written, { version })).to.deep.equal(value);
      expect(read(written)).to.deep.equal(value);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('is written with quotes and points where PyYAML needs them', () => {
    expect(write(['=', '<<', 'a\tb', 'a\u2028b', 1e28, 1e-7, '3.1.1'])).to.equal(
      '- "="\n- "<<"\n- "a\\tb"\n- "a\\Lb"\n- 1.e+28\n- 1.e-7\n- 3.1.1\n',
    );
  });

  it('is read as the yaml package reads it', () => {
    const tree = { a: [{ b: 'two\nlines\n' }, 'long '.repeat(40)], 200: { c: null } };
    for (const source of [
      stringify(tree),
      stringify(tree, { collectionStyle: 'flow' }),
      'a:\n  b: [\n    1, # one\n  ]\n  c: |\n    {\n    }\n  d: {\n    e: 1\n  }',
      'a: \x92x\nb: "\x1b"\nc: |\n  \x07',
      'a: !Ref 1\nb: !x { c: !!str 1, d: !!int "2", e: !!int x }',
      'a: &a { b: 1, c: 1 }\nd: { c: 2, <<: [*a, { e: 1 }], b: 3, "<<": 4 }',
      '200: a\n"200": b\n~: c\n__proto__: { d: 1 }',
      'a: {{ name }}',
    ]) {
      expect(JSON.stringify(read(source))).to.equal(JSON.stringify(parse(source, { merge: true, logLevel: 'silent' })));
    }
  });

  it('keeps the spelling of a number where text is called for', () => {
    expect(
      read(`openapi: 3.0
info: { version: 1.10 }
a: { enum: [1.10, true, null], type: [string, 'null'], maxLength: 010 }
b: { required: [2.0], properties: { 2.0: { default: 1.10, info: { version: 1.10 } } } }`),
    ).to.deep.equal({
      openapi: '3.0',
      info: { version: '1.10' },
      a: { enum: ['1.10', 'true', null], type: ['string', 'null'], maxLength: 10 },
      b: { required: ['2.0'], properties: { '2.0': { default: 1.1, info: { version: 1.1 } } } },
    });
  });

  it('is refused with the place and the cause', () => {
    for (const [source, message] of [
      ['a:\n  b: Note: this', 'f:2:6: It is not valid YAML. Nested mappings are not allowed in compact mappings.'],
      ['a: [\n  1\n]\n"a": 2', 'f:4:1: It is not valid YAML. Map keys must be unique.'],
      ['a: *b', 'f:1:4: No anchor &b'],
      ['a: &a [*a]', 'f:1:8: The input exceeds the depth limit'],
      ['a: { <<: 1 }', 'Merge sources must be maps'],
      ['a: 1\n---\nb: 2', 'f:2:1: A second YAML document'],
      ['# Nothing\n---\n', 'f: It is empty'],
      [`# ${'x'.repeat(2 ** 20)}\na:\n\tb: 1`, 'f:3:1: It is not valid YAML. Tab characters'],
    ]) {
      expect(() => read(source)).to.throw(message);
    }
  });
});
