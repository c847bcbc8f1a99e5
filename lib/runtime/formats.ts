import type { CodeKeywordDefinition, KeywordCxt } from 'ajv';
import type Ajv2020 from 'ajv/dist/2020';
import { loadAjv } from '../support/dependencies';

/** A day that every month has, or that this month always has. */
const SURE_DAY =
  '(?!0000)\\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)';

/** The expression of ajv-formats, spelled out, because V8 runs counted repeats more slowly. */
const UUID = new RegExp(`^(?:urn:uuid:)?${[8, 4, 4, 4, 12].map((count) => '[0-9a-f]'.repeat(count)).join('-')}$`, 'i');

const USUAL = {
  date: new RegExp(`^${SURE_DAY}$`),
  'date-time': new RegExp(
    `^${SURE_DAY}T(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d+)?(?:Z|[+-](?:[01]\\d|2[0-3]):[0-5]\\d)$`,
  ),
};

/**
 * Checks the usual dates with one expression, because ajv-formats would spend most of a validation on them. It also
 * refuses dates that could not be stored: the year 0, and what JavaScript cannot parse, such as a leap second.
 */
function adaptDateFormats(ajv: Ajv2020): void {
  for (const [name, usual] of Object.entries(USUAL)) {
    const { validate } = ajv.formats[name] as { validate: (text: string) => boolean };
    ajv.addFormat(
      name,
      (text) => usual.test(text) || (validate(text) && !text.startsWith('0000') && !Number.isNaN(Date.parse(text))),
    );
  }
}

/** A text has at most as many characters as UTF-16 units, and at least half as many, so most need no counting. */
function skipCountingCharacters(ajv: Ajv2020): void {
  const { _ } = loadAjv() as unknown as typeof import('ajv');
  for (const keyword of ['maxLength', 'minLength']) {
    const definition = ajv.getKeyword(keyword) as CodeKeywordDefinition;
    const code = (context: KeywordCxt): void => {
      const { data, gen } = context;
      const limit = context.schema as number;
      const mayFail = keyword === 'maxLength' ? _`${data}.length > ${limit}` : _`${data}.length < ${2 * limit}`;
      gen.if(mayFail, () => definition.code(context));
    };
    ajv.removeKeyword(keyword).addKeyword({ ...definition, keyword, before: 'pattern', code });
  }
}

/** Sets up an Ajv for request bodies. */
export function adaptAjv(ajv: Ajv2020): void {
  adaptDateFormats(ajv);
  skipCountingCharacters(ajv);
  ajv.addFormat('uuid', UUID);
}
