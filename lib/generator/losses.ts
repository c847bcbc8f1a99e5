import type { AttributeDescription } from '../description/model-description';
import { hasOwnToJson } from '../sequelize/read-model';
import type { Variant } from '../strategies/context';
import type { AttributeContext } from '../strategies/types/type-context';
import type { Generation, Subject } from './generation';
import type { Property } from './property';
import { VARIANTS, isManaged } from './variants';

/** Warns of an attribute that a schema leaves out, if a new row cannot do without it. */
export function warnIfNeeded(attribute: AttributeDescription, context: AttributeContext): void {
  if (context.variant !== 'create' || !VARIANTS.create.requires(attribute) || isManaged(attribute)) return;
  context.warn(
    'missing-input',
    'A new row needs it, and the create schema leaves it out. Set it before storing a body.',
  );
}

/** Warns of what a model does as a whole, and a schema of the `selected` properties does not. */
export function warnOfLosses(
  subject: Subject,
  variant: Variant,
  selected: readonly Property[],
  generation: Generation,
): void {
  const { name: path, options, validators, attributes } = subject.description;
  if (variant === 'read') {
    if (options.jsonSchema || !hasOwnToJson(subject.model)) return;
    const remedy = 'Use the serializer, or give the model a jsonSchema annotation.';
    generation.warn('accessor', path, `It has its own toJSON, so its JSON may differ. ${remedy}`);
    return;
  }
  for (const { name } of validators) {
    const message = `The validator ${name} checks whole rows, so the schema allows more than the model.`;
    generation.warn('custom-validator', path, message);
  }
  const given = new Set(selected.map(({ name }) => name));
  for (const attribute of attributes) {
    if (!given.has(attribute.name)) warnIfNeeded(attribute, generation.context(subject, variant, attribute.name));
  }
}
