import { readFileSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gitHubPath } from '../extras';

const EXAMPLES = dirname(require.resolve('@readme/oas-examples/package.json'));

const read = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** Every description in @readme/oas-examples, as [name, document]. */
export const oasExamples = () =>
  ['2.0', '3.0', '3.1']
    .flatMap((version) =>
      readdirSync(join(EXAMPLES, version, 'json'), { recursive: true }).map((file) =>
        join(version, 'json', String(file)),
      ),
    )
    .filter((file) => file.endsWith('.json'))
    .map((file) => [file, read(join(EXAMPLES, file))]);

export const petstore = () => read(join(EXAMPLES, '3.0/json/petstore.json'));

export const github = () => read(gitHubPath());

/** The examples that a description gives for its named schemas, as [name, value]. */
export function examplesOf(document) {
  const follow = (node) =>
    node?.$ref
      ? node.$ref
          .split('/')
          .slice(1)
          .reduce((parent, key) => parent?.[key], document)
      : node;
  const found = new Map();
  const add = (name, value) => {
    if (name && typeof value === 'object' && value !== null && !Array.isArray(value)) {
      found.set(name + JSON.stringify(value), [name, value]);
    }
  };
  JSON.stringify(document, (_, node) => {
    const name = (node?.schema?.$ref ?? node?.schema?.items?.$ref)?.split('/').at(-1);
    if (name) {
      for (const value of [
        node.example,
        ...Object.values(node.examples ?? {}).map((example) => follow(example)?.value),
      ].flat()) {
        add(name, value);
      }
    }
    return node;
  });
  for (const [name, schema] of Object.entries<any>(document.components?.schemas ?? document.definitions ?? {})) {
    for (const value of [schema.example, schema.examples].flat()) add(name, value);
    const own = Object.entries<any>(schema.properties ?? {}).map(([key, property]) => [
      key,
      property.example ?? property.examples?.[0],
    ]);
    if (own.some(([, value]) => value !== undefined)) {
      add(name, Object.fromEntries(own.filter(([, value]) => value !== undefined)));
    }
  }
  return [...found.values()];
}
