import { runInNewContext } from 'node:vm';
import { findProblem } from '../../sequelize/checks/schema-check';
import { isOfKind } from '../../sequelize/checks/type-check';
import type { AttributeDescription, DefaultDescription } from '../../description/model-description';
import {
  type Definitions,
  type Schema,
  allowsType,
  listedValues,
  typeOfValue,
  typesOf,
} from '../../json-schema/json-schema';
import { isAssertion } from '../../json-schema/keywords';
import type { BuildContext } from '../build-context';
import type { PropertySource } from '../input/property-source';

/** A pattern can take years to refuse a short text, and both come from the document. */
const LONGEST_CHECK_MS = 2000;

function passes(flat: Schema, value: unknown, definitions: Definitions): boolean {
  if (!allowsType(typesOf(flat), typeOfValue(value))) return false;
  // Most defaults need no more than this, which spares compiling a validator for each.
  const isPlain = Object.keys(flat).every(
    (keyword) => keyword === 'type' || keyword === 'enum' || !isAssertion(keyword),
  );
  if (isPlain && typeof value !== 'object') return listedValues(flat)?.includes(value) ?? true;
  const check = (): boolean => findProblem(flat, definitions, value) === undefined;
  if (typeof value !== 'string' && typeof value !== 'object') return check();
  // The first use loads Ajv, which must not count against the time.
  findProblem(flat, definitions, null);
  try {
    return runInNewContext('check()', { check }, { timeout: LONGEST_CHECK_MS }) as boolean;
  } catch {
    return false;
  }
}

/** A property's `default`, if the column would take it. It is data, and never evaluated. */
export function defaultOf(
  { flat, path }: PropertySource,
  { type, validators }: AttributeDescription,
  build: BuildContext,
): DefaultDescription | undefined {
  const value = flat.default;
  if (value === undefined || value === null) return undefined;
  const suitsColumn = validators.every((validator) => validator.kind !== 'type' || isOfKind(validator.type, value));
  if (suitsColumn && passes(flat, value, build.flattener.definitions)) {
    return type.key === 'BLOB' && typeof value === 'string'
      ? { kind: 'opaque', value: Buffer.from(value, 'base64') }
      : { kind: 'value', value };
  }
  build.warn(
    'ignored-keyword',
    `${path}/default`,
    `The default ${JSON.stringify(value).slice(0, 60)} does not pass its own schema, so the column has none.`,
  );
  return undefined;
}
