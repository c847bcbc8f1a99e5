import { expect } from 'chai';
import { DataTypes } from 'sequelize';
import { Draft07Strategy } from '../../lib';
import { offline } from '../support/databases';
import { STRATEGY_NAMES, compile, expectVerdicts, recording } from '../support/schemas';

const FROM_07 = STRATEGY_NAMES.filter((name) => !['draft-06', 'swagger-2.0', 'openapi-3.0'].includes(name));
const FROM_06 = ['draft-06', ...FROM_07];
const NEWEST = FROM_07.filter((name) => name !== 'draft-07');
const NOT_SWAGGER = STRATEGY_NAMES.filter((name) => name !== 'swagger-2.0');

/** A user's keywords, values that pass and fail them, and the strategies that can express them. */
const KEYWORDS: [any, any[], any[], readonly string[]][] = [
  [{ const: 'a' }, ['a'], ['b'], STRATEGY_NAMES],
  [{ type: 'number', exclusiveMinimum: 0, minimum: -5 }, [0.1], [0], STRATEGY_NAMES],
  [{ type: 'number', maximum: 5, exclusiveMaximum: true, example: 1 }, [4], [5], STRATEGY_NAMES],
  [{ $ref: '#/$defs/n', minimum: 2, $defs: { n: { type: 'integer' } } }, [2], [1, 'a'], STRATEGY_NAMES],
  [{ type: ['integer', 'string'], minimum: 2, maxLength: 1 }, [2, 'a'], [1, 'ab', true], NOT_SWAGGER],
  [{ oneOf: [{ type: 'integer' }, { type: 'number', maximum: 2 }] }, [3, 1.5], [1], NOT_SWAGGER],
  [
    { type: 'array', prefixItems: [{ type: 'string' }], items: { type: 'integer' } },
    [['a', 1]],
    [[1], ['a', 'b']],
    FROM_06,
  ],
  [{ type: 'array', items: [{ type: 'string' }], additionalItems: false }, [['a']], [['a', 1]], FROM_06],
  [
    { type: 'object', patternProperties: { '^x': { type: 'integer' } }, additionalProperties: false },
    [{ x1: 1 }],
    [{ y: 1 }],
    FROM_06,
  ],
  [
    { type: 'object', dependentRequired: { a: ['b'] }, dependentSchemas: { a: { required: ['c'] } } },
    [{ a: 1, b: 1, c: 1 }],
    [
      { a: 1, b: 1 },
      { a: 1, c: 1 },
    ],
    FROM_06,
  ],
  [{ type: 'array', not: { contains: { const: 1 } } }, [[2]], [[1]], FROM_06],
  [{ type: 'array', oneOf: [{ contains: { const: 1 } }, { contains: { const: 2 } }] }, [[1]], [[3]], FROM_06],
  [{ type: 'integer', if: { minimum: 5 }, then: { multipleOf: 5 } }, [4, 10], [6], FROM_07],
  [{ type: 'array', contains: { const: 1 }, minContains: 0, maxContains: 1 }, [[], [1]], [[1, 1]], NEWEST],
  [{ type: 'object', properties: { a: true }, unevaluatedProperties: false }, [{ a: 1 }], [{ b: 1 }], NEWEST],
];

describe('schema strategies', () => {
  for (const strategy of STRATEGY_NAMES) {
    it(`${strategy} translates a user's keywords, or warns and allows more`, () => {
      for (const [jsonSchema, good, bad, expressedBy] of KEYWORDS) {
        const model = offline().define('M', { v: { type: DataTypes.JSON, jsonSchema } }, { timestamps: false });
        const { factory, warnings } = recording({ strategy });
        const validate = compile(factory.getSchemaGenerator(model).getSchema({ variant: 'create' }), strategy);
        const isExpressed = expressedBy.includes(strategy);
        expectVerdicts((v) => validate({ v }), { accepts: [...good, null], refuses: isExpressed ? bad : [] });
        expect(
          [...new Set(warnings.map(({ code, path }) => `${code} ${path}`))],
          JSON.stringify(jsonSchema),
        ).to.deep.equal(isExpressed ? [] : ['unsupported-keyword M.v']);
      }
    });
  }

  it("drops a keyword that a user's strategy lacks, from the plainest schema too", () => {
    class NoLengths extends Draft07Strategy {
      override unsupportedKeywords = new Set(['maxLength']);
    }
    const model = offline().define('M', { v: DataTypes.STRING(2) }, { timestamps: false });
    const { factory, warnings } = recording({ strategy: new NoLengths() });
    const validate = compile(factory.getSchemaGenerator(model).getSchema({ variant: 'create' }), 'draft-07');
    expectVerdicts((v) => validate({ v }), { accepts: ['long'], refuses: [1] });
    expect(warnings.map(({ code, path }) => `${code} ${path}`)).to.deep.equal(['unsupported-keyword M.v']);
  });

  it('names draft-07 by its http identifier', () => {
    expect(recording().factory.getDocument([]).$schema).to.equal('http://json-schema.org/draft-07/schema#');
  });
});
