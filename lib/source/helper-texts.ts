// What generated models need beside Sequelize, so that they need nothing of this package. It mirrors lib/checks, and
// the specs hold both to the same verdicts. Text between « and » is for TypeScript only.

const ofType = `const isInt64 = (value«: unknown»)«: boolean» => {
  if (typeof value === 'number') return Number.isInteger(value) && Math.abs(value) < 2 ** 63;
  const text = Array.isArray(value) ? '' : String(value);
  return /^-?\\d{1,19}$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text);
};

const types«: Record<string, [expected: string, test: (value: unknown) => boolean]>» = {
  string: ['a string', (value) => typeof value === 'string'],
  uuid: ['a UUID', (value) => typeof value === 'string' && /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i.test(value)],
  boolean: ['true or false', (value) => typeof value === 'boolean'],
  number: ['a number', Number.isFinite],
  integer: ['an integer', Number.isInteger],
  int32: ['a 32-bit integer', (value) => typeof value === 'number' && (value | 0) === value],
  int64: ['a 64-bit integer', isInt64],
};

/** Refuses values of another JSON type. Sequelize's own validators see only a value's text. */
export function ofType(jsonType«: string»)«: (value: unknown) => void» {
  const [expected, test] = types[jsonType]«!»;
  const validate = (value«: unknown»)«: void» => {
    if (value !== null && value !== undefined && !test(value)) throw new Error(\`must be \${expected}\`);
  };
  return Object.assign(validate, { jsonType });
}`;

const findProblem = `function createAjv()«: Ajv2020» {
  const ajv = new Ajv2020({ strict: false, strictNumbers: true, logger: false, validateSchema: false, ownProperties: true });
  addFormats(ajv);
  // 19.99 is a multiple of 0.01, though their quotient in floating point is not quite whole.
  const validate = (step«: number», value«: number»)«: boolean» => {
    const quotient = value / step;
    return Number.isInteger(step) ? value % step === 0 : Math.abs(quotient - Math.round(quotient)) <= Math.abs(quotient) * 1e-15;
  };
  return ajv.removeKeyword('multipleOf').addKeyword({ keyword: 'multipleOf', type: 'number', validate });
}

// A definition is compiled when a value first reaches it. Only the unevaluated keywords need Ajv's own $ref.
const eager = createAjv();
const onDemand«: Ajv2020» = createAjv().removeKeyword('$ref').addKeyword({
  keyword: '$ref',
  validate: (reference«: string», value«: unknown») => compile(definitions[reference.slice('#/$defs/'.length)]«!»)(value),
});
const compiled = new Map«<object, ReturnType<Ajv2020['compile']>>»();

function compile(schema«: object»)«: ReturnType<Ajv2020['compile']>» {
  if (!compiled.has(schema)) {
    const looksThrough = JSON.stringify(schema).includes('"unevaluated');
    compiled.set(schema, looksThrough ? eager.compile({ ...schema, $defs: definitions }) : onDemand.compile(schema));
  }
  return compiled.get(schema)«!»;
}

function findProblem(schema«: object», value«: unknown»)«: string | undefined» {
  const validate = compile(schema);
  if (validate(typeof value === 'object' ? JSON.parse(JSON.stringify(value)) : value)) return undefined;
  const error = validate.errors?.[validate.errors.length - 1];
  return \`\${error?.instancePath ?? ''} \${error?.message ?? 'is invalid'}\`.trim();
}`;

const conformsTo = `/** Holds an attribute to a JSON Schema. */
export function conformsTo(jsonSchema«: object»)«: (value: unknown) => void» {
  const validate = (value«: unknown»)«: void» => {
    const problem = value === null || value === undefined ? undefined : findProblem(jsonSchema, value);
    if (problem !== undefined) throw new Error(problem);
  };
  return Object.assign(validate, { jsonSchema, definitions });
}`;

const rowConformsTo = `/** Holds a row to a JSON Schema. NULL stands for both null and an absent property, so either reading may pass. */
export function rowConformsTo(jsonSchema«: object», properties«: Record<string, string>»)«: () => void» {
  function validate(«this: { get(name: string): unknown }»)«: void» {
    const entries = Object.entries(properties).map(([property, name]) => [property, this.get(name)]« as const»);
    const problem = findProblem(jsonSchema, Object.fromEntries(entries.filter(([, value]) => value !== null)));
    if (problem !== undefined && findProblem(jsonSchema, Object.fromEntries(entries)) !== undefined) throw new Error(problem);
  }
  return Object.assign(validate, { jsonSchema, definitions, properties });
}`;

const exactNumber = `/** A BIGINT as a number where that is exact, and as text otherwise. */
export function exactNumber(value«: unknown»)«: unknown» {
  if (value === null || value === undefined || typeof value === 'number') return value;
  return Number.isSafeInteger(Number(String(value))) ? Number(String(value)) : String(value);
}`;

export const HELPER_TEXTS = { ofType, findProblem, conformsTo, rowConformsTo, exactNumber };

export type HelperName = keyof typeof HELPER_TEXTS;

/** Lets TypeScript accept the options from which a schema generator gets the document's names and keywords back. */
export const OPTION_DECLARATIONS = `// Sequelize reads _autoGenerated. The others let sequelize-schema-factory describe the models as their schemas did.
declare module 'sequelize' {
  interface ColumnOptions {
    jsonSchema?: object;
    propertyName?: string;
    readsAsNumber?: boolean;
    _autoGenerated?: boolean;
  }
  interface ModelOptions<M> {
    jsonSchema?: object;
    schemaName?: string;
  }
  interface AssociationOptions {
    propertyName?: string;
  }
}`;
