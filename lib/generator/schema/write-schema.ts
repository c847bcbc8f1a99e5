import type { JsonSchema, Schema } from '../../json-schema/json-schema';
import { schemaNameOf } from '../../sequelize/read-model';
import type { Variant } from '../../strategies/context';
import { STRATEGIES } from '../../strategies/schema/registry';
import type { SchemaStrategy } from '../../strategies/schema/schema-strategy';
import { SchemaError } from '../../support/errors';
import { own } from '../../support/objects';
import type { ModelContext } from '../model-context';
import { memberName } from '../properties/property-description';
import { selectProperties } from '../properties/select-properties';
import { VARIANTS } from '../properties/variants';
import type { SchemaOptions } from '../schema-options';
import { modelOutline } from './model-outline';
import { memberSchema, modelSchema } from './model-schema';
import { idOf } from './references';
import { SchemaWriter } from './schema-writer';

/** The model in the strategy's own layout, if it has one and the call asks for nothing exact. */
function writeOutline(context: ModelContext, options: SchemaOptions): Schema | undefined {
  const { strategy = STRATEGIES.classic } = context.settings;
  if (options.variant !== undefined || options.lossless) return undefined;
  return strategy.writeOutline?.(modelOutline(context, options));
}

/** A writer of one schema that stands on its own. */
export function standaloneWriter({ call, settings }: ModelContext, strategy = settings.strategy): SchemaWriter {
  return new SchemaWriter(call, strategy ?? STRATEGIES['draft-07'], false);
}

/** The exact schema of a variant. `hrefBase` gives it an `$id`, and makes other models files beside it. */
export function writeExactSchema(
  context: ModelContext,
  options: SchemaOptions,
  strategy?: SchemaStrategy,
  hrefBase?: string,
): JsonSchema {
  const { variant = 'read', scope, attributes, exclude, lossless } = options;
  const writer = standaloneWriter(context, strategy);
  context.call.excludeEverywhere(context, exclude);
  const schema = modelSchema(context, variant, { selection: options, hrefBase });
  // A part of a model must not take the identity of the whole.
  const hasId = hrefBase !== undefined && scope === undefined && !attributes && !exclude;
  const written = writer.writeModel(schema, context.description.name, variant, hasId);
  if (lossless && variant === 'read') writer.addExtension(written, context);
  return writer.root(
    written,
    hasId ? idOf(schemaNameOf(context.model) + VARIANTS[variant].suffix, hrefBase) : undefined,
  );
}

/** The result of `getSchema`. */
export function writeSchema(context: ModelContext, options: SchemaOptions): JsonSchema {
  const { strategy, hrefBase } = context.settings;
  return writeOutline(context, options) ?? writeExactSchema(context, options, strategy, hrefBase);
}

/** The result of `getAttributeSchema`. */
export function writeAttributeSchema(context: ModelContext, name: string, variant: Variant | undefined): JsonSchema {
  const selection = { attributes: [name] };
  const outline = writeOutline(context, { ...selection, variant });
  const found = selectProperties(context, variant ?? 'read', { selection, withOmitted: true, quiet: Boolean(outline) });
  const property =
    found.find((other) => other.name === name || memberName(other) === name) ??
    found.findLast(({ association }) => association);
  if (!property) {
    throw new SchemaError('unknown-name', `${context.description.name}.${name}`, 'It is hidden, so it has no schema.');
  }
  if (outline) return own(outline.properties, property.name) ?? {};

  const writer = standaloneWriter(context);
  const schema = memberSchema(context, property, context.settings.hrefBase);
  const { $schema: _, ...written } = writer.root(
    writer.write(schema, `${context.description.name}.${memberName(property)}`),
  );
  return written;
}
