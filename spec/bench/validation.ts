import { deepStrictEqual, ok } from 'node:assert';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { z } from 'zod';
import { SchemaFactory } from '../../dist';
import { reportSpeed } from './measure';
import { body, instance, richAttributes } from './workloads';

/** What a user of Zod would write for each type of `richAttributes`. */
const ZOD_TYPES = {
  STRING: z.string().min(1).max(40),
  INTEGER: z.int32().min(0),
  BOOLEAN: z.boolean(),
  DATE: z.iso.datetime({ offset: true }),
  TEXT: z.string(),
  ENUM: z.enum(['a', 'b', 'c']),
  UUID: z.guid(),
  DECIMAL: z.union([z.string().regex(/^[+-]?\d{1,8}(\.\d*)?$/), z.number().gt(-1e8).lt(1e8)]),
  JSONB: z.unknown(),
  'DOUBLE PRECISION': z.number(),
};

function toZod({ type, allowNull, defaultValue }) {
  const schema = ZOD_TYPES[type.key];
  if (allowNull) return schema.nullish();
  if (type.key === 'JSONB') return schema.refine((value) => value !== null && value !== undefined);
  return defaultValue === undefined ? schema : schema.optional();
}

const PROBES = [undefined, null, true, -1, 1.5, 2 ** 31, '', 'b', 'x'.repeat(41), '2021-02-29T00:00:00Z', [], {}];

/** Checks that all sides agree on a valid body with each probe in each field, and in an unknown one. */
function expectSameVerdicts(valid, ours, others) {
  const bodies = [...Object.keys(valid), 'unknown'].flatMap((key) =>
    PROBES.map((probe) => JSON.parse(JSON.stringify({ ...valid, [key]: probe }))),
  );
  ok(ours(valid) && !bodies.every(ours));
  for (const accepts of others) {
    deepStrictEqual(
      bodies.filter((one) => accepts(one) !== ours(one)),
      [],
    );
  }
}

export async function run() {
  const model = instance().define('Row', richAttributes(20));
  const generator = new SchemaFactory().getSchemaGenerator(model);
  const { validate } = generator.getValidator('create');
  const zodSchema = z.strictObject(
    Object.fromEntries(Object.keys(body(20)).map((name) => [name, toZod(model.getAttributes()[name] as any)])),
  );
  const ours = (one) => !validate(one).issues;
  const zod = (one) => zodSchema.safeParse(one).success;
  const ajv = addFormats(new Ajv({ allowUnionTypes: true })).compile(generator.getSchema({ variant: 'create' }));
  expectSameVerdicts(body(20), ours, [zod, ajv]);

  // Each body is parsed from a text of its own, as a server gets it.
  const bodiesWith = (changes) =>
    Array.from({ length: 2000 }, (_, index) =>
      JSON.parse(JSON.stringify({ ...body(20), column0: `Name ${index}`, column1: index, ...changes })),
    );
  const [valid, invalid] = [bodiesWith({}), bodiesWith({ column10: '', column15: 'z' })];
  const beside = (name, atLeast, bodies, theirs) =>
    reportSpeed(
      name,
      atLeast,
      () => bodies.filter(ours),
      () => bodies.filter(theirs),
    );
  await beside('validate ×2,000, beside Zod 4', 3, valid, zod);
  await beside('validate ×2,000, beside bare Ajv on our schema', 0.8, valid, ajv);
  // Zod words its issues only when they are read.
  await beside(
    '  with two wrong fields, beside Zod 4',
    undefined,
    invalid,
    (one) => zodSchema.safeParse(one).error.issues,
  );
  await reportSpeed(
    'validate ×2,000, beside Model.build(body).validate()',
    25,
    () => valid.filter(ours),
    async () => {
      for (const one of valid) await model.build(one).validate();
    },
  );
}
