import type { Options } from 'ajv';
import type Ajv2020 from 'ajv/dist/2020';
import type { Definitions, Schema } from '../../json-schema/json-schema';
import { loadAjv, loadAjvFormats } from '../../support/dependencies';
import { type CompiledCheck, schemaCompiler } from './shared/schema-checks';

export function newAjv(options: Options): Ajv2020 {
  const ajv = new (loadAjv())(options);
  loadAjvFormats()(ajv);
  return ajv;
}

/** The compiler that the models' checks use, with other options or an adapted Ajv. */
export function createCompiler(
  definitions: Definitions,
  options: Options = {},
  adapt?: (ajv: Ajv2020) => void,
): (schema: Schema) => CompiledCheck {
  return schemaCompiler(definitions, (defaults) => {
    const ajv = newAjv({ ...defaults, ...options });
    adapt?.(ajv);
    return ajv;
  });
}
