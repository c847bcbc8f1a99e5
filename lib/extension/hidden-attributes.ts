import type { ModelDescription } from '../description/model-description';
import { isRecord } from '../support/objects';

/** Keeps an attribute out of every variant, even for a factory that is not told to hide it. */
const IN_NO_VARIANT = { readOnly: true, writeOnly: true };

/** A model with only what rebuilding needs of its `hidden` attributes: their columns, and none of their annotations. */
export function withoutHiddenAnnotations(model: ModelDescription, hidden: readonly string[]): ModelDescription {
  const attributes = model.attributes.map((attribute) =>
    hidden.includes(attribute.name) ? { ...attribute, annotation: IN_NO_VARIANT } : attribute,
  );
  const { jsonSchema } = model.options;
  if (!isRecord(jsonSchema?.properties)) return { ...model, attributes };
  const shown = Object.entries(jsonSchema.properties).filter(([name]) => !hidden.includes(name));
  const options = { ...model.options, jsonSchema: { ...jsonSchema, properties: Object.fromEntries(shown) } };
  return { ...model, attributes, options };
}
