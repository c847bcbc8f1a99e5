import type { ErrorObject, Options } from 'ajv';
import type Ajv2020 from 'ajv/dist/2020';
import type { DataValidateFunction } from 'ajv/dist/types';
import { definitionName } from '../../json-schema/definitions';
import type { Definitions, Schema } from '../../json-schema/json-schema';
import { loadAjv, loadAjvFormats } from '../../support/dependencies';
import { lazy } from '../../support/lazy';
import { getOrAdd, own } from '../../support/objects';

/** Gives nothing for a value that passes. */
export type Check = (value: unknown) => ErrorObject[] | undefined;

const AJV_OPTIONS: Options = {
  strict: false,
  strictNumbers: true,
  logger: false,
  meta: false,
  validateSchema: false,
  ownProperties: true,
};

/** 19.99 is a multiple of 0.01, though their quotient in floating point is not quite whole. */
function isMultiple(step: number, value: number): boolean {
  const quotient = value / step;
  return Number.isInteger(step)
    ? value % step === 0
    : Math.abs(quotient - Math.round(quotient)) <= Math.abs(quotient) * 1e-15;
}

function createAjv(options: Options, adapt?: (ajv: Ajv2020) => void): Ajv2020 {
  const ajv = new (loadAjv())({ ...AJV_OPTIONS, ...options });
  loadAjvFormats()(ajv);
  const error = { message: ({ schema }: { schema: unknown }): string => `must be a multiple of ${String(schema)}` };
  ajv
    .removeKeyword('multipleOf')
    .addKeyword({ keyword: 'multipleOf', type: 'number', validate: isMultiple, errors: false, error });
  adapt?.(ajv);
  return ajv;
}

/**
 * Compiles schemas that refer to one set of definitions, each definition when a value first reaches it.
 * Ajv's own `$ref` compiles all that is reachable, recursively, which overflows the stack on large descriptions.
 */
export function createCompiler(
  definitions: Definitions,
  options: Options = {},
  adapt?: (ajv: Ajv2020) => void,
): (schema: Schema) => Check {
  const checks = new Map<Schema, Check>();
  const eager = lazy(() => createAjv(options, adapt));
  const onDemand = lazy(() =>
    createAjv(options, adapt).removeKeyword('$ref').addKeyword({ keyword: '$ref', compile: follow }),
  );

  function follow(reference: string): DataValidateFunction {
    const target = own(definitions, definitionName(reference) ?? '');
    const validate: DataValidateFunction = (value: unknown, context) => {
      const errors = target && compile(target)(value);
      validate.errors = errors?.map((error) => ({
        ...error,
        instancePath: (context?.instancePath ?? '') + error.instancePath,
      }));
      return errors === undefined;
    };
    return validate;
  }

  function compile(schema: Schema): Check {
    return getOrAdd(checks, schema, () => {
      // The unevaluated keywords look through references, which only Ajv's own `$ref` lets them do.
      const validate = JSON.stringify(schema).includes('"unevaluated')
        ? eager().compile({ ...schema, $defs: definitions })
        : onDemand().compile(schema);
      return (value) => (validate(value) ? undefined : (validate.errors ?? []));
    });
  }

  return compile;
}
