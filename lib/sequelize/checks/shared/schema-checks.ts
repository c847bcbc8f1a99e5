import type * as ajv from 'ajv';

/** The base class of the Ajv of each draft. */
export type AnyAjv = ReturnType<ajv.Ajv['addKeyword']>;

/** Gives the errors of a value, or undefined if it passes. */
export type CompiledCheck = (value: unknown) => ajv.ErrorObject[] | undefined;

/** Validators for schemas that refer to one set of definitions. Each carries its schema, for generators to read. */
export interface SchemaCheckSet {
  /** Why a value fails a schema, if it does. The value is judged as the JSON that would be stored. */
  findProblem: (schema: object, value: unknown) => string | undefined;
  /** A validator for an attribute. */
  conformsTo: (schema: object) => (value: unknown) => void;
  /** A validator for a whole row. `properties` maps the names of properties to those of attributes. */
  rowConformsTo: (schema: object, properties: Record<string, string>) => () => void;
}

export function isMultiple(step: number, value: number): boolean {
  if (Number.isInteger(step)) return value % step === 0;
  // 19.99 is a multiple of 0.01, though their quotient in floating point is not quite whole.
  const quotient = value / step;
  return Math.abs(quotient - Math.round(quotient)) <= Math.abs(quotient) * 1e-15;
}

/**
 * Compiles schemas that refer to one set of definitions, each definition when a value first reaches it.
 * Ajv's own `$ref` compiles all that is reachable, recursively, which overflows the stack on large descriptions.
 */
export function schemaCompiler(
  definitions: Record<string, object>,
  newAjv: (options: ajv.Options) => AnyAjv,
): (schema: object) => CompiledCheck {
  const checks = new Map<object, CompiledCheck>();
  let eager: AnyAjv | undefined;
  let onDemand: AnyAjv | undefined;

  function createAjv(): AnyAjv {
    const lenient = { strict: false, meta: false, validateSchema: false };
    const error = { message: ({ schema }: { schema: unknown }) => `must be a multiple of ${String(schema)}` };
    return newAjv({ ...lenient, strictNumbers: true, ownProperties: true, logger: false })
      .removeKeyword('multipleOf')
      .addKeyword({ keyword: 'multipleOf', type: 'number', validate: isMultiple, errors: false, error });
  }

  function follow(reference: string): (value: unknown) => boolean {
    const target = definitions[reference.slice('#/$defs/'.length)];
    return function validate(value: unknown, context?: { instancePath: string }) {
      const path = context?.instancePath ?? '';
      const errors =
        target && compile(target)(value)?.map((error) => ({ ...error, instancePath: path + error.instancePath }));
      Object.assign(validate, { errors });
      return errors === undefined;
    };
  }

  function compile(schema: object): CompiledCheck {
    const known = checks.get(schema);
    if (known) return known;
    // The unevaluated keywords look through references, which only Ajv's own `$ref` lets them do.
    const validate = JSON.stringify(schema).includes('"unevaluated')
      ? (eager ??= createAjv()).compile({ ...schema, $defs: definitions })
      : (onDemand ??= createAjv().removeKeyword('$ref').addKeyword({ keyword: '$ref', compile: follow })).compile(
          schema,
        );
    const check: CompiledCheck = (value) => (validate(value) ? undefined : (validate.errors ?? []));
    checks.set(schema, check);
    return check;
  }

  return compile;
}

export function schemaChecks(
  definitions: Record<string, object>,
  newAjv: (options: ajv.Options) => AnyAjv,
): SchemaCheckSet {
  const compile = schemaCompiler(definitions, newAjv);

  function findProblem(schema: object, value: unknown): string | undefined {
    const error = compile(schema)(typeof value === 'object' ? JSON.parse(JSON.stringify(value)) : value)?.pop();
    return error && `${error.instancePath} ${error.message ?? 'is invalid'}`.trim();
  }

  function conformsTo(jsonSchema: object): (value: unknown) => void {
    const { format, type } = jsonSchema as { format?: string; type?: unknown };
    const isDecimal = format === 'decimal' && /^(number|integer)$/.test(String(type));
    const validate = (value: unknown): void => {
      if (value === null || value === undefined) return;
      // Drivers return a DECIMAL as text, which a fetched row then holds.
      const isDecimalText = isDecimal && typeof value === 'string' && /^-?\d+(\.\d+)?$/.test(value);
      const problem = findProblem(jsonSchema, isDecimalText ? Number(value) : value);
      if (problem !== undefined) throw new Error(problem);
    };
    return Object.assign(validate, { jsonSchema, definitions });
  }

  function rowConformsTo(jsonSchema: object, properties: Record<string, string>): () => void {
    function validate(this: { get(name: string): unknown }): void {
      const entries = Object.entries(properties).map(([property, name]) => [property, this.get(name)] as const);
      // NULL stands for both null and an absent property, so the row passes if either reading does.
      const problem = findProblem(jsonSchema, Object.fromEntries(entries.filter(([, value]) => value !== null)));
      if (problem !== undefined && findProblem(jsonSchema, Object.fromEntries(entries))) throw new Error(problem);
    }
    return Object.assign(validate, { jsonSchema, definitions, properties });
  }

  return { findProblem, conformsTo, rowConformsTo };
}
