import {
  type CST,
  Composer,
  type Document,
  Lexer,
  type Node,
  Parser,
  isAlias,
  isCollection,
  isMap,
  isNode,
  isPair,
  isScalar,
  isSeq,
  visit,
} from 'yaml';
import { SchemaError, messageOf } from '../../support/errors';
import { type Limits, limitExceeded } from '../../support/limits';
import { lineAt } from './parse-json';

interface Extent {
  readonly size: number;
  readonly depth: number;
}

/** Measures the document as it will be once its aliases are expanded, without expanding them. */
function checkLimits(document: Document, place: (node: Node) => string, limits: Limits): void {
  const anchors = new Map<string, Extent | undefined>();
  let expansion = 0;
  const measure = (node: unknown, depth: number): Extent => {
    if (!isNode(node)) return { size: 0, depth: 0 };
    if (isAlias(node)) {
      if (!anchors.has(node.source)) {
        throw new SchemaError(
          'unreadable-input',
          place(node),
          `No anchor &${node.source} comes before this alias. Add it, or quote the value.`,
        );
      }
      // An alias within its own anchor nests without end.
      const extent = anchors.get(node.source) ?? { size: 0, depth: Infinity };
      if ((expansion += extent.size) > limits.expansion) throw limitExceeded('expansion', limits, place(node));
      if (depth + extent.depth > limits.depth) throw limitExceeded('depth', limits, place(node));
      return extent;
    }
    if (depth > limits.depth) throw limitExceeded('depth', limits, place(node));
    if (node.anchor) anchors.set(node.anchor, undefined);
    const children = isCollection(node)
      ? node.items.flatMap((item) => (isPair(item) ? [item.key, item.value] : [item]))
      : [];
    const extent = children
      .map((child) => measure(child, depth + 1))
      .reduce((all, child) => ({ size: all.size + child.size, depth: Math.max(all.depth, child.depth + 1) }), {
        size: 1,
        depth: 0,
      });
    if (node.anchor) anchors.set(node.anchor, extent);
    return extent;
  };
  measure(document.contents, 0);
}

/** Where text is called for, an unquoted `1.10` or `true` is that text, and not a number or a boolean. */
function restoreText(document: Document): void {
  const asWritten = (node: unknown): void => {
    if (isSeq(node)) for (const item of node.items) asWritten(item);
    if (isScalar(node) && node.value !== null && typeof node.value !== 'string' && node.source !== undefined) {
      node.value = node.source;
    }
  };
  for (const path of [['openapi'], ['swagger'], ['info', 'version'], ['info', 'title']]) {
    asWritten(document.getIn(path, true));
  }
  visit(document, {
    Map: (_, map) => {
      for (const { key } of map.items) if (isScalar(key) && typeof key.value === 'number') asWritten(key);
      if (isMap(map.get('properties', true))) asWritten(map.get('required', true));
      const type = map.get('type', true);
      const types = (isSeq(type) ? type.items : [type])
        .map((item) => (isScalar(item) ? item.value : item))
        .filter((name) => name !== null && name !== 'null');
      if (types.length === 1 && types[0] === 'string') {
        for (const key of ['enum', 'const', 'default', 'example', 'examples', 'pattern']) asWritten(map.get(key, true));
      }
    },
  });
}

/** Stops as soon as the nesting is too deep, before the parser's own stack fills the heap. */
function* tokens(text: string, file: string, limits: Limits): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > limits.depth + 2) throw limitExceeded('depth', limits, lineAt(file, text, parser.offset));
  }
  yield* parser.end();
}

/** Parses YAML as version 1.2 reads it, in which a date and `no` are text. */
export function parseYaml(source: string, file: string, limits: Limits): unknown {
  const text = source.replace(/\r(?!\n)/g, '\n');
  const documents = [
    ...new Composer({ schema: 'core', merge: true, logLevel: 'silent' }).compose(tokens(text, file, limits)),
  ];
  const [error] = documents.flatMap(({ errors }) => errors);
  if (error?.code === 'RESOURCE_EXHAUSTION') throw limitExceeded('depth', limits, lineAt(file, text, error.pos[0]));
  if (error) {
    throw new SchemaError(
      'unreadable-input',
      lineAt(file, text, error.pos[0]),
      `It is not valid YAML. ${error.message}.`,
    );
  }
  const [document, second] = documents.filter(
    ({ contents }) => contents !== null && !(isScalar(contents) && contents.value === null),
  );
  if (second) {
    throw new SchemaError(
      'unreadable-input',
      lineAt(file, text, second.range[0]),
      'A second YAML document starts here. Keep one in each file.',
    );
  }
  if (!document) throw new SchemaError('unreadable-input', file, 'It is empty. Check that it is the right file.');

  checkLimits(document, (node) => lineAt(file, text, node.range?.[0] ?? 0), limits);
  restoreText(document);
  try {
    return document.toJS({ maxAliasCount: -1 });
  } catch (cause) {
    throw new SchemaError('unreadable-input', file, `It is not valid YAML. ${messageOf(cause)}.`, { cause });
  }
}
