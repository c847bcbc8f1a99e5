import { definitionName, localReference, neededDefinitions } from '../json-schema/definitions';
import type { Definitions, Schema } from '../json-schema/json-schema';
import { walk } from '../json-schema/keywords';
import { NamePool } from '../support/name-pool';
import { clone } from '../support/objects';
import { checkSource } from './check-sources';
import { type SourceFile, braces } from './source-file';

type HelperName = 'ofType' | 'exactNumber' | 'conformsTo' | 'rowConformsTo';

/** The source of a function that makes an Ajv with the usual formats. */
function newAjv(file: SourceFile): string {
  const [Ajv, plugin] = [file.import('Ajv2020', 'ajv/dist/2020'), file.import('default as addFormats', 'ajv-formats')];
  // In an ES module, TypeScript takes this default import for the whole module, which it would not call.
  const needsCast = file.isTyped && file.module === 'esm';
  const addFormats = needsCast ? `(${plugin} as unknown as (instance: ${Ajv}) => ${Ajv})` : plugin;
  return `(options) => ${addFormats}(new ${Ajv}(options))`;
}

/** The helpers that generated models call, and the definitions that their schemas refer to. */
export class Helpers {
  private readonly used = new Set<HelperName>();
  private readonly definitions = new Map<Schema, { name: string; schema?: Schema }>();
  private readonly names = new NamePool();

  /** @param from The module that holds the helpers. Without it, they go into the model's own file. */
  constructor(private readonly from?: string) {}

  get isNeeded(): boolean {
    return this.used.size > 0;
  }

  use(name: HelperName, file: SourceFile): string {
    this.used.add(name);
    return this.from === undefined ? name : file.import(name, this.from);
  }

  /** Copies a schema without its annotations, and adds the definitions that it refers to to the shared ones. */
  adopt(schema: Schema, definitions: Definitions): Schema {
    const needed = neededDefinitions(schema, definitions, (definition) => this.definitions.has(definition));
    for (const [name, definition] of Object.entries(needed)) {
      this.definitions.set(definition, { name: this.names.claim(name) });
    }
    const copy = (source: Schema): Schema => {
      const result = clone(source);
      walk(result, (node) => {
        for (const keyword of ['title', 'description', 'examples', '$comment']) delete node[keyword];
        const target = this.definitions.get(definitions[definitionName(node.$ref) ?? ''] as Schema);
        if (target) node.$ref = localReference(target.name);
      });
      return result;
    };
    for (const definition of Object.values(needed)) {
      Object.assign(this.definitions.get(definition) ?? {}, { schema: copy(definition) });
    }
    return copy(schema);
  }

  /** The declarations of the helpers in use. */
  write(file: SourceFile): string[] {
    const { used } = this;
    const blocks = used.has('ofType') ? [checkSource('type-checks', file)] : [];
    if (used.has('exactNumber')) blocks.push(checkSource('exact-number', file));
    if (used.has('conformsTo') || used.has('rowConformsTo')) {
      const definitions = Object.fromEntries([...this.definitions.values()].map(({ name, schema }) => [name, schema]));
      const names = [...used].filter((name) => name === 'conformsTo' || name === 'rowConformsTo').sort();
      blocks.push(
        checkSource('schema-checks', file),
        `/** What the schemas of the columns refer to. */\nconst definitions = ${file.print(definitions)};`,
        `const ${braces(names)} = schemaChecks(definitions, ${newAjv(file)});`,
      );
    }
    return this.from === undefined ? blocks : [...blocks, file.exportAll([...used].sort())];
  }
}
