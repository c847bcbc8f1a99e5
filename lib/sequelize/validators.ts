import { conformsTo } from './checks/schema-check';
import { ofType } from './checks/type-check';
import type { AnyFunction, ValidatorDescription, ValueKind } from '../description/model-description';
import type { Definitions, Schema } from '../json-schema/json-schema';
import { type UnknownRecord, isRecord } from '../support/objects';

// The `validate` option, to descriptions and back.

const NONE: readonly ValidatorDescription[] = [];
const TAKES_OPTIONS = ['isUrl', 'isURL', 'isEmail'];
const TAKES_LOCALE = ['isAlpha', 'isAlphanumeric', 'isMobilePhone'];

type CheckFunction = AnyFunction & {
  jsonType?: ValueKind;
  jsonSchema?: Schema;
  definitions?: Definitions;
  properties?: Record<string, string>;
};

/** The arguments that Sequelize passes on. It takes `{ args: 0 }` as a whole, because it tests `args` for truth. */
function argumentsOf(name: string, test: unknown): readonly unknown[] {
  const { args, msg } = isRecord(test) ? test : ({} as UnknownRecord);
  if (TAKES_OPTIONS.includes(name) && (test === true || msg)) return [];
  const given = args || test;
  if (Array.isArray(given)) return given;
  if (name === 'isIP' || (TAKES_LOCALE.includes(name) && typeof given !== 'string')) return [];
  return [given];
}

function readValidator(name: string, test: unknown): ValidatorDescription {
  if (typeof test !== 'function') {
    const message = isRecord(test) && typeof test.msg === 'string' ? test.msg : undefined;
    return { kind: 'builtin', name, args: argumentsOf(name, test), message };
  }
  const run = test as CheckFunction;
  if (run.jsonType) return { kind: 'type', name, type: run.jsonType };
  if (!run.jsonSchema) return { kind: 'custom', name, run };
  return {
    kind: 'schema',
    name,
    schema: run.jsonSchema,
    definitions: run.definitions ?? {},
    properties: run.properties,
  };
}

export function readValidators(validate: unknown): readonly ValidatorDescription[] {
  return isRecord(validate) ? Object.keys(validate).map((name) => readValidator(name, validate[name])) : NONE;
}

/** The shortest spelling from which Sequelize takes these arguments. */
export function spellArguments({ name, args, message }: ValidatorDescription & { kind: 'builtin' }): unknown {
  const [first] = args;
  if (message !== undefined) return args.length === 0 ? { msg: message } : { args, msg: message };
  if (args.length === 0) return TAKES_OPTIONS.includes(name) || argumentsOf(name, true).length === 0 ? true : [];
  const bare = args.length === 1 && first !== null && !Array.isArray(first) && argumentsOf(name, first)[0] === first;
  return bare ? first : args;
}

function writeValidator(validator: ValidatorDescription): unknown {
  switch (validator.kind) {
    case 'builtin':
      return spellArguments(validator);
    case 'type':
      return ofType(validator.type);
    case 'schema':
      return conformsTo(validator.schema, validator.definitions, validator.properties);
    case 'custom':
      return validator.run;
  }
}

export function writeValidators(validators: readonly ValidatorDescription[]): UnknownRecord {
  return Object.fromEntries(validators.map((validator) => [validator.name, writeValidator(validator)]));
}
