import { DEFAULT_SCALAR_STYLE_RULES, SCALAR_STYLE, type ScalarStyleRule, dump, strTag } from 'js-yaml';

/** Text that js-yaml leaves unquoted, and that some reader of YAML 1.1 takes for something else. */
const MISREAD = [
  // The signs for a default value and for a merge.
  /^(=|<<)$/,
  // A tab, which PyYAML refuses in some places, and the three extra line breaks.
  /[\t\x85\u2028\u2029]/,
  // Loose spellings of a number, a time and a date.
  /^[-+]?([\d_:]*\.?[\d_]*(e[-+]?\d+)?|0[box][\da-f_]+)$/i,
  /^\d{4}-\d\d?-\d\d?($|[t ]+\d)/i,
];

const quoteMisread: ScalarStyleRule = (layout) => {
  const { tag, value } = layout.node;
  if (tag === strTag.tagName && MISREAD.some((pattern) => pattern.test(value))) {
    layout.style = SCALAR_STYLE.DOUBLE_QUOTED;
  }
};

/** JSON, or YAML that versions 1.1 and 1.2 both read as that JSON, if the path asks for it. */
export function formatDocument(path: string, value: unknown): string {
  if (!/\.ya?ml$/i.test(path)) return `${JSON.stringify(value, null, 2)}\n`;
  return dump(JSON.parse(JSON.stringify(value)), {
    lineWidth: -1,
    quoteStyle: 'double',
    scalarStyleRules: [quoteMisread, ...Object.values(DEFAULT_SCALAR_STYLE_RULES)],
  });
}
