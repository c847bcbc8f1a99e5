import type { Variant } from '../../strategies/context';
import type { ModelContext } from '../model-context';
import { hiddenNames } from '../properties/hidden';
import { filledBeforeValidation } from '../properties/hook-effects';
import { type PropertyDescription, memberName } from '../properties/property-description';
import { looksLikeSecret } from '../properties/secret-names';
import type { Selection } from '../schema-options';

// Warnings about what is probably not meant. None of them throws under `strict`.

type Properties = readonly PropertyDescription[];

export const HIDE_REMEDY = 'List whatever it is meant to hide in the hidden option.';

export function adviseOnSecrets({ call, description }: ModelContext, properties: Properties): void {
  for (const { attribute, schema } of properties) {
    if (!attribute || !looksLikeSecret(attribute, description.name) || schema.writeOnly === false) continue;
    const path = `${description.name}.${attribute.name}`;
    const remedy = 'Add it to hidden, or give it jsonSchema: { writeOnly: true } if clients send it.';
    const message = `${path} looks like a credential, and responses show it. ${remedy} If it is public, set writeOnly: false.`;
    call.warn('exposed-secret', path, message);
  }
}

export function adviseOnSerializing(context: ModelContext, properties: Properties): void {
  adviseOnSecrets(context, properties);
  if (context.ownToJson()?.isUnderstood !== false) return;
  if (hiddenNames(context).some((name) => context.members.knows(name))) return;
  const message = `It has its own toJSON, which the serializer does not call and cannot fully follow. ${HIDE_REMEDY}`;
  context.call.warn('accessor', context.description.name, message, true);
}

export function adviseOnDroppedIncludes(context: ModelContext, properties: Properties, selection?: Selection): void {
  if (selection?.attributes) return;
  const settled = [...properties.map(memberName), ...(selection?.exclude ?? []), ...hiddenNames(context)];
  for (const { name } of context.projection.includes) {
    if (settled.includes(name) || context.ownToJson()?.removed.has(name)) continue;
    const remedy =
      'To show it, name it in the associations option. If it is meant to be left out, name it in exclude or hidden.';
    const message = `The scope includes it, and the serializer leaves it out. ${remedy}`;
    context.call.warn('dropped-include', `${context.description.name}.${name}`, message);
  }
}

export function adviseOnScope({ call, description }: ModelContext, variant: Variant, selection?: Selection): void {
  if (variant === 'read' || selection?.scope === undefined || selection.scope === null) return;
  const message = 'A scope narrows only read, so this body may still set every attribute. Narrow it with attributes.';
  call.warn('ignored-scope', description.name, message);
}

/** Says where a `read` schema may refuse a stored row, or a `create` schema a body that the model would take. */
export function adviseOnHooks(context: ModelContext, variant: Variant, properties: Properties): void {
  const { call, description } = context;
  const warnAt = ({ attribute }: PropertyDescription, message: string): void =>
    call.warn('hook', `${description.name}.${attribute?.name ?? ''}`, message);

  if (variant === 'read' && context.changedAfterValidation().isUnclear) {
    const remedy = 'If a hook changes it, make it writeOnly or hidden, or annotate what is stored with jsonSchema.';
    for (const property of properties) {
      const { attribute } = property;
      if (attribute?.primaryKey || !attribute?.validators.some(({ kind }) => kind === 'builtin')) continue;
      if (context.changedAfterValidation().attributes.has(memberName(property))) continue;
      warnAt(property, `A hook of the model runs after its validators, so a stored value may fail them. ${remedy}`);
    }
  }
  if (variant !== 'create') return;
  const filled = filledBeforeValidation(context);
  const remedy = "If so, give it jsonSchema: { readOnly: true }, or name it in a view's provided.";
  for (const property of properties) {
    if (!property.required || !(filled.isUnclear || filled.attributes.has(memberName(property)))) continue;
    warnAt(property, `A body must bring it, though a hook or a setter of the model may fill it in. ${remedy}`);
  }
}
