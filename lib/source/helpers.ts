import { definitionName, localReference, neededDefinitions } from '../json-schema/definitions';
import type { Definitions, Schema } from '../json-schema/json-schema';
import { walk } from '../json-schema/keywords';
import { NamePool } from '../support/name-pool';
import { clone, isEmpty, mapValues } from '../support/objects';
import { HELPER_TEXTS, type HelperName } from './helper-texts';
import type { SourceFile } from './source-file';

/** The helpers that generated models call, and the definitions that their schemas refer to. */
export class Helpers {
  private readonly used = new Set<HelperName>();
  private readonly definitions = new Map<Schema, { name: string; schema?: Schema }>();
  private readonly names = new NamePool();

  /** @param from The module that holds the helpers, unless they stand in the model's own file. */
  constructor(private readonly from?: string) {}

  get isNeeded(): boolean {
    return this.used.size > 0;
  }

  use(name: HelperName, file: SourceFile): string {
    this.used.add(name);
    if (name === 'conformsTo' || name === 'rowConformsTo') this.used.add('findProblem');
    return this.from === undefined ? name : file.import(name, this.from);
  }

  /** A copy of a schema for the source, without what only describes, and referring to the shared definitions. */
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
    const definitions = Object.fromEntries([...this.definitions.values()].map(({ name, schema }) => [name, schema]));
    const blocks = Object.values(
      mapValues(HELPER_TEXTS, (text, name) => {
        if (!this.used.has(name as HelperName)) return '';
        const exported = this.from === undefined || name === 'findProblem' ? '' : file.export(name);
        return text.replace('export ', exported).replace(/«([^»]*)»/g, (_, types: string) => file.typed(types));
      }),
    );
    if (!this.used.has('findProblem')) return blocks;
    file.import('Ajv2020', 'ajv/dist/2020');
    file.import('default as addFormats', 'ajv-formats');
    const comment = isEmpty(definitions) ? '' : '/** What the schemas of the columns refer to. */\n';
    return [
      `${comment}const definitions${file.typed(': Record<string, object>')} = ${file.print(definitions)};`,
      ...blocks,
    ];
  }
}
