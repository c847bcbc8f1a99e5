import { hasOwnToJson } from '../../sequelize/read-model';
import type { Variant } from '../../strategies/context';
import type { ModelContext } from '../model-context';
import { type PropertyDescription, memberName } from '../properties/property-description';
import { VARIANTS, isManaged } from '../properties/variants';

function warnIfRequiredInputOmitted({ description, call }: ModelContext, given: readonly PropertyDescription[]): void {
  const names = new Set(given.map(memberName));
  for (const attribute of description.attributes) {
    if (names.has(attribute.name) || !VARIANTS.create.requires(attribute) || isManaged(attribute)) continue;
    const message = 'A new row needs it, and the create schema leaves it out. Set it before storing a body.';
    call.warn('missing-input', `${description.name}.${attribute.name}`, message);
  }
}

/** Warns of what a model does as a whole, and a schema of these properties does not. */
export function warnOfLosses(context: ModelContext, variant: Variant, properties: PropertyDescription[]): void {
  const { name: path, options, validators } = context.description;
  const { warn } = context.call;
  if (variant === 'read') {
    if (options.jsonSchema || !hasOwnToJson(context.model)) return;
    const remedy = 'Use the serializer, or give the model a jsonSchema annotation.';
    warn('accessor', path, `It has its own toJSON, so its JSON may differ. ${remedy}`);
    return;
  }
  for (const { name } of validators) {
    warn(
      'custom-validator',
      path,
      `The validator ${name} checks whole rows, so the schema allows more than the model.`,
    );
  }
  if (variant === 'create') warnIfRequiredInputOmitted(context, properties);
}
