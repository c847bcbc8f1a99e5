import type { Variant } from '../../strategies/context';
import type { ModelContext } from '../model-context';
import { filledBeforeValidation } from '../properties/hook-effects';
import { type PropertyDescription, memberName } from '../properties/property-description';
import { VARIANTS, isManaged } from '../properties/variants';
import { HIDE_REMEDY, adviseOnHooks, adviseOnSecrets } from './advice';

function warnIfRequiredInputOmitted(context: ModelContext, given: readonly string[]): void {
  const { description, call } = context;
  const present = new Set(given);
  for (const attribute of description.attributes) {
    const { name } = attribute;
    if (present.has(name) || !VARIANTS.create.requires(attribute) || isManaged(attribute)) continue;
    if (filledBeforeValidation(context).attributes.has(name)) continue;
    const remedy = "Set it before storing a body, and say so in a view's provided.";
    const message = `A new row needs ${name}, and the create schema leaves it out. ${remedy}`;
    call.warn('missing-input', `${description.name}.${name}`, message);
  }
}

/** Warns of what a model does as a whole, and a schema of these properties does not. The server sets the `provided`. */
export function warnOfLosses(
  context: ModelContext,
  variant: Variant,
  properties: readonly PropertyDescription[],
  provided: readonly string[] = [],
): void {
  const { name: path, options, validators } = context.description;
  const { warn } = context.call;
  adviseOnHooks(context, variant, properties);
  if (variant === 'read') {
    adviseOnSecrets(context, properties);
    if (options.jsonSchema || context.ownToJson()?.isUnderstood !== false) return;
    const remedy = `${HIDE_REMEDY} A jsonSchema annotation on the model describes the rest, and ends this warning.`;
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
  if (variant === 'create') warnIfRequiredInputOmitted(context, [...properties.map(memberName), ...provided]);
}
