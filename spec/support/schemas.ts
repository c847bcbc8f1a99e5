import Ajv from 'ajv';
import Ajv2019 from 'ajv/dist/2019';
import Ajv2020 from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import { expect } from 'chai';
import { SchemaError, SchemaFactory } from '../../lib';

export const STRATEGY_NAMES = [
  'draft-06',
  'draft-07',
  'draft-2019-09',
  'draft-2020-12',
  'swagger-2.0',
  'openapi-3.0',
  'openapi-3.1',
  'openapi-3.2',
] as const;

export const json = (value) => JSON.parse(JSON.stringify(value));

/** Ajv knows neither `x-nullable` nor the boolean bounds of draft-04. */
function forAjv(schema) {
  return JSON.parse(JSON.stringify(schema), (key, node) => {
    if (key === 'x-sequelize') return undefined;
    if (node?.exclusiveMinimum === true) node = { ...node, exclusiveMinimum: node.minimum, minimum: undefined };
    if (node?.exclusiveMaximum === true) node = { ...node, exclusiveMaximum: node.maximum, maximum: undefined };
    return node?.['x-nullable'] === true ? { anyOf: [{ ...node, 'x-nullable': undefined }, { type: 'null' }] } : node;
  });
}

const instances = new Map();

/** An Ajv of the strategy's draft. For the JSON Schema drafts it refuses unknown keywords and formats. */
export function createAjv(strategy = 'draft-07') {
  const Class =
    { 'draft-2019-09': Ajv2019, 'draft-2020-12': Ajv2020, 'openapi-3.1': Ajv2020, 'openapi-3.2': Ajv2020 }[strategy] ??
    Ajv;
  const ajv = new Class({
    strictSchema: strategy.startsWith('draft'),
    strictTypes: false,
    strictTuples: false,
    ownProperties: true,
    multipleOfPrecision: 6,
  });
  if (strategy === 'draft-06') ajv.addMetaSchema(require('ajv/dist/refs/json-schema-draft-06.json'));
  return addFormats(ajv);
}

/** Compiles a schema, after checking it against its meta-schema. */
export function compile(schema, strategy = 'draft-07') {
  if (!instances.has(strategy)) instances.set(strategy, createAjv(strategy));
  // Fastify checks patterns outside Unicode mode too.
  JSON.stringify(schema, (key, value) => (key === 'pattern' && typeof value === 'string' ? new RegExp(value) : value));
  const { $id, ...anonymous } = forAjv(schema);
  return ($id ? createAjv(strategy) : instances.get(strategy)).compile(anonymous);
}

export function expectVerdicts(validate, { accepts = [], refuses = [] }: any) {
  for (const value of accepts) {
    expect(validate(value), `accepts ${JSON.stringify(value)}: ${JSON.stringify(validate.errors)}`).to.equal(true);
  }
  for (const value of refuses) expect(validate(value), `refuses ${JSON.stringify(value)}`).to.equal(false);
}

/** A factory that keeps its warnings. */
export function recording(options = {}) {
  const warnings = [];
  const factory = new SchemaFactory({ ...options, onWarning: (warning) => warnings.push(warning) });
  return { factory, warnings, codes: () => warnings.map(({ code }) => code) };
}

export const quiet = (options = {}) => recording(options).factory;

export function expectError(work, code, message: string | RegExp = '') {
  expect(work)
    .to.throw(SchemaError, message as string)
    .with.property('code', code);
}

export function deepFreeze(value) {
  if (typeof value === 'object' && value !== null && !Object.isFrozen(value)) {
    Object.values(Object.freeze(value)).forEach(deepFreeze);
  }
  return value;
}
