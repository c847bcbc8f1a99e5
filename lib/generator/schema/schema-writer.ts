import { EXTENSION, NOT_A_MODEL } from '../../extension/format';
import { withoutHiddenAnnotations } from '../../extension/hidden-attributes';
import { writeExtension } from '../../extension/write-extension';
import type { JsonSchema, Schema } from '../../json-schema/json-schema';
import type { Variant } from '../../strategies/context';
import type { SchemaStrategy } from '../../strategies/schema/schema-strategy';
import { WriteContext } from '../../strategies/schema/write-context';
import { put } from '../../support/objects';
import type { Definition } from './definition-table';
import type { GeneratorCall } from '../generator-call';
import type { ModelContext } from '../model-context';
import { hiddenNames } from '../properties/hidden';
import { StoredDefinitions } from './stored-definitions';

/** Has a `SchemaStrategy` spell the schemas of one result, and the definitions that they need. */
export class SchemaWriter {
  private readonly definitionsAt: string;
  private readonly stored: StoredDefinitions;

  constructor(
    private readonly call: GeneratorCall,
    readonly strategy: SchemaStrategy,
    inDocument: boolean,
  ) {
    this.definitionsAt = strategy.definitionsAt(inDocument);
    this.stored = new StoredDefinitions(call.definitions, this.definitionsAt);
  }

  write(schema: Schema, path: string): JsonSchema {
    return this.strategy.write(schema, this.context(path));
  }

  /** `marked` tells a builder that reads the result that a variant other than `read` is no model of its own. */
  writeModel(schema: Schema, name: string, variant: Variant, marked: boolean): JsonSchema {
    if (marked && variant !== 'read') schema.$comment = `${NOT_A_MODEL}the ${variant} variant of a model`;
    return this.strategy.writeModel(schema, variant, this.context(name));
  }

  /** Adds what it takes to rebuild the model. */
  addExtension(written: JsonSchema, context: ModelContext): void {
    written[EXTENSION] = writeExtension(
      withoutHiddenAnnotations(context.description, hiddenNames(context)),
      Object.keys((written as Schema).properties ?? {}),
      this.stored,
      this.call.warn,
    );
  }

  private writeDefinition({ name, kind, make }: Definition): JsonSchema {
    const schema = make();
    if (kind !== 'model') schema.$comment = `${NOT_A_MODEL}a ${kind}, not a model`;
    return kind === 'value' ? this.write(schema, name) : this.writeModel(schema, name, 'read', false);
  }

  /** Adds the definitions that were asked for so far, and those that they need. */
  writeDefinitions(written: Record<string, JsonSchema> = {}): Record<string, JsonSchema> {
    for (const definition of this.call.definitions) {
      put(written, definition.name, this.writeDefinition(definition));
    }
    this.stored.writeInto(written);
    return written;
  }

  /** Completes a written schema that stands on its own. */
  root(written: JsonSchema, id?: string): JsonSchema {
    const definitions = this.writeDefinitions();
    return this.strategy.writeRoot(written, id, Object.keys(definitions).length > 0 ? definitions : undefined);
  }

  private context(path: string): WriteContext {
    return new WriteContext(path, this.definitionsAt, this.call.warn);
  }
}
