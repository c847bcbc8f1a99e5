import { type JsonType, type Schema, typesOf } from '../../json-schema/json-schema';
import { createCompiler } from '../../sequelize/checks/ajv';
import type { CompiledCheck } from '../../sequelize/checks/shared/schema-checks';
import { adaptDateFormats } from '../formats';
import { type ValidationIssue, toIssues } from '../issues';
import { MAX_TEXT_LENGTH, type ParameterPlan, issueAt } from './parameter';

/** Gives the value for Sequelize, or adds to `issues`. */
export type ReadParameter = (given: unknown, issues: ValidationIssue[]) => unknown;

const INTEGER = /^-?\d+$/;
const NUMBER = /^-?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** Databases refuse, cut or replace a NUL and half of a surrogate pair. */
const NOT_TEXT = /[\0\p{Surrogate}]/u;

/** Sequelize writes a date in its own time zone, in which the first day of the year 1 may fall in the year 0. */
const [FIRST_INSTANT, LAST_INSTANT] = [Date.parse('0001-01-02T00:00:00Z'), Date.parse('9999-12-31T23:59:59.999Z')];

/** The JSON value that a text stands for. A number that JavaScript would round stays text, where the schema allows. */
function parse(text: string, types: readonly JsonType[]): unknown {
  if (types.includes('boolean')) return text === 'true' || (text === 'false' ? false : text);
  if (!types.includes('integer') && !types.includes('number')) return text;
  if (!(types.includes('number') ? NUMBER : INTEGER).test(text)) return NaN;
  const number = Number(text);
  const isExact = text.length <= 15 || (Number.isSafeInteger(number) && INTEGER.test(text)) || /e/i.test(text);
  return isExact || !types.includes('string') ? number : text;
}

/** What is wrong with a value, of all that no schema can say. */
function findProblem(text: string, value: unknown, schema: Schema): string | undefined {
  if (text === '') return 'must not be empty';
  if (NOT_TEXT.test(text)) return 'must not have NUL characters or broken Unicode';
  if (typeof value === 'number' && !typesOf(schema).includes('number') && !Number.isSafeInteger(value)) {
    return Number.isNaN(value) ? 'must be an integer' : 'is out of range';
  }
  if (Number.isNaN(value)) return 'must be a number';
  const instant = schema.format === 'date-time' ? Date.parse(text) : NaN;
  return instant < FIRST_INSTANT || instant > LAST_INSTANT ? 'is out of range' : undefined;
}

function itemReader(
  plan: ParameterPlan,
  schema: Schema,
  check: CompiledCheck,
): (text: string, issues: ValidationIssue[]) => unknown {
  const { name, path, decode } = plan;
  const types = typesOf(schema);
  const longest = schema.maxLength ?? MAX_TEXT_LENGTH;
  return (text, issues) => {
    // A character takes at most two units of a string. This spares the patterns a huge text.
    if (text.length > (schema.maxLength === undefined ? longest : 2 * longest)) {
      return void issues.push(issueAt(plan, `must have at most ${longest} characters`));
    }
    const value = parse(text, types);
    const problem = findProblem(text, value, schema);
    if (problem !== undefined) return void issues.push(issueAt(plan, problem));
    const errors = check({ [name]: value });
    if (!errors) return decode ? decode(value) : value;
    return void issues.push(
      ...toIssues(errors, { [name]: value }, new Set()).map(({ message }) => ({ message, path: [...path] })),
    );
  };
}

/** Gives a function that compiles the reader of a parameter. The readers of one validator share an Ajv. */
export function createReaderCompiler(): (plan: ParameterPlan) => ReadParameter {
  const compile = createCompiler({}, { allErrors: true, verbose: true }, adaptDateFormats);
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
