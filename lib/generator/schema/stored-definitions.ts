import { EXTENSION } from '../../extension/format';
import { type SharedDefinitions, writeSharedDefinitions } from '../../extension/write-extension';
import type { Definitions, JsonSchema, Schema } from '../../json-schema/json-schema';
import { clone } from '../../support/objects';
import { DefinitionTable } from './definition-table';
import { ValueDefinitions } from './value-definitions';

/**
 * The definitions that the stored checks of one result refer to. Each is stored once, however many checks need it.
 * One of the result's named schemas holds them, so that they go along when its schemas are copied to another document.
 */
export class StoredDefinitions implements SharedDefinitions {
  private readonly table = new DefinitionTable();
  private readonly values = new ValueDefinitions(this.table);

  constructor(
    private readonly result: DefinitionTable,
    private readonly definitionsAt: string,
  ) {}

  adopt(schema: Schema, definitions: Definitions): Schema {
    return this.table.use(this.values.adopt(clone(schema), definitions));
  }

  reference(): string {
    return this.definitionsAt + this.result.nameOf(this, 'StoredDefinitions', 'value', () => ({}));
  }

  /** Fills the holder among the result's written schemas, if a model refers to it. */
  writeInto(written: Record<string, JsonSchema>): void {
    const holder = this.result.find(this);
    if (holder === undefined) return;
    const schemas = Array.from(this.table, ({ name, make }) => [name, make()] as const);
    (written[holder] as JsonSchema)[EXTENSION] = writeSharedDefinitions(schemas);
  }
}
