import { type JsonType, type Schema, typesOf } from '../../json-schema/json-schema';
import { createCompiler } from '../../sequelize/checks/ajv';
import type { CompiledCheck } from '../../sequelize/checks/shared/schema-checks';
import { checkCharacters } from '../../strategies/types/storage/text-checks';
import { adaptAjv } from '../formats';
import { type ValidationIssue, toIssues } from '../issues';
import { MAX_TEXT_LENGTH, type ParameterPlan, issueAt } from './parameter';

/** Gives the value for Sequelize, or adds to `issues`. */
export type ReadParameter = (given: unknown, issues: ValidationIssue[]) => unknown;

/** The limit for a number, a date or a time. PostgreSQL throws on a time with a much longer fraction. */
const MAX_FORMATTED_LENGTH = 100;

const INTEGER = /^-?\d+$/;
const NUMBER = /^-?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** The JSON value that a text stands for. A number that JavaScript would round stays text, where the schema allows. */
function parse(text: string, types: readonly JsonType[]): unknown {
  if (types.includes('boolean')) return text === 'true' || (text === 'false' ? false : text);
  if (!types.includes('integer') && !types.includes('number')) return text;
  if (!(types.includes('number') ? NUMBER : INTEGER).test(text)) return NaN;
  const number = Number(text);
  const isExact = text.length <= 15 || (Number.isSafeInteger(number) && INTEGER.test(text)) || /e/i.test(text);
  return isExact || !types.includes('string') ? number : text;
}

/** What is wrong with the text itself. */
function findProblem(text: string, value: unknown, types: readonly JsonType[]): string | undefined {
  if (text === '') return 'must not be empty';
  if (Number.isNaN(value)) return types.includes('number') ? 'must be a number' : 'must be an integer';
  // A `where` is written into the SQL, where even SQLite cannot take a NUL.
  return checkCharacters(text, true)?.reason;
}

function itemReader(
  plan: ParameterPlan,
  schema: Schema,
  validate: CompiledCheck,
): (text: string, issues: ValidationIssue[]) => unknown {
  const { name, path, check, decode } = plan;
  const types = typesOf(schema);
  const longest = schema.maxLength ?? (schema.enum ? MAX_TEXT_LENGTH : MAX_FORMATTED_LENGTH);
  return (text, issues) => {
    const refuse = (problem: string): unknown => void issues.push(issueAt(plan, problem));
    // A character takes one or two units of a string.
    if (text.length > 2 * longest || Array.from(text).length > longest) {
      return refuse(`must have at most ${longest} characters`);
    }
    const value = parse(text, types);
    const problem = findProblem(text, value, types);
    if (problem !== undefined) return refuse(problem);
    const errors = validate({ [name]: value });
    if (errors) {
      const found = toIssues(errors, { [name]: value }, new Set());
      return void issues.push(...found.map(({ message }) => ({ message, path: [...path] })));
    }
    const refusal = check?.(value);
    if (refusal) return refuse(refusal.reason);
    return decode ? decode(value) : value;
  };
}

/** Gives a function that compiles the reader of a parameter. The readers of one validator share an Ajv. */
export function createReaderCompiler(): (plan: ParameterPlan) => ReadParameter {
  const compile = createCompiler({}, { allErrors: true, verbose: true }, adaptAjv);
  return (plan) => {
    const { items } = plan.schema;
    const maxItems = plan.schema.maxItems as number;
    const schema = items ?? plan.schema;
    const readItem = itemReader(plan, schema, compile({ properties: { [plan.name]: schema } }));
    return (given, issues) => {
      // A framework may have turned the text into a number or a boolean already.
      if (!['string', 'number', 'bigint', 'boolean'].includes(typeof given)) {
        return void issues.push(issueAt(plan, 'must be given once, as text'));
      }
      if (!items) return readItem(String(given), issues);
      const texts = String(given).split(',', maxItems + 1);
      if (texts.length > maxItems) return void issues.push(issueAt(plan, `must have at most ${maxItems} items`));
      // The first bad item says enough.
      const before = issues.length;
      return texts.map((text) => (issues.length === before ? readItem(text, issues) : undefined));
    };
  };
}
