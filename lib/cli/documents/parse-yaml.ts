import { EVENT_ID } from 'js-yaml';
import { SchemaError } from '../../support/errors';
import type { Limits } from '../../support/limits';
import { lineAt } from './parse-json';
import { YamlNodes } from './yaml-nodes';
import { parseYamlSyntax } from './yaml-syntax';
import { YamlValues } from './yaml-values';

/** Parses YAML as version 1.2 reads it, in which a date and `no` are text. */
export function parseYaml(source: string, file: string, limits: Limits): unknown {
  const { events, text } = parseYamlSyntax(source.replace(/\r(?!\n)/g, '\n'), file, limits);
  const nodes = new YamlNodes(events, text, file);
  const [root, second] = nodes.documents
    .flatMap((document) => nodes.children(document))
    .filter((node) => nodes.at(node).type !== EVENT_ID.SCALAR || new YamlValues(nodes, node).read() !== null);
  if (second !== undefined) {
    const start = nodes.offsetOf(second);
    const marker = text.lastIndexOf('\n---', start) + 1;
    const place = lineAt(file, text, marker > nodes.offsetOf(root ?? 0) ? marker : start);
    throw new SchemaError('unreadable-input', place, 'A second YAML document starts here. Keep one in each file.');
  }
  if (root === undefined) {
    throw new SchemaError('unreadable-input', file, 'It is empty. Check that it is the right file.');
  }

  nodes.checkLimits(root, limits);
  return new YamlValues(nodes, root).read();
}
