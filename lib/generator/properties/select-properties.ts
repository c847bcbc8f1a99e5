import type { AnyModel } from '../../options';
import type { Variant } from '../../strategies/context';
import { SchemaError } from '../../support/errors';
import { clone, isRecord } from '../../support/objects';
import { listOf, names as aListOfNames, rule } from '../../support/option-rules';
import { unknownName } from '../../support/suggest';
import type { ModelContext } from '../model-context';
import type { Selection } from '../schema-options';
import { type PropertyDescription, type PropertyRequest, memberName } from './property-description';

export interface SelectOptions extends Pick<PropertyRequest, 'withOmitted' | 'outline' | 'included'> {
  /** What the call asks of the model at its root. Names that the model lacks are errors. */
  readonly selection?: Selection;
  /** Leaves out the warnings about schemas, for a caller that writes none. */
  readonly quiet?: boolean;
}

const aListOfProperties = listOf(
  rule(
    'properties that each have a name and a schema',
    (value) => isRecord(value) && typeof value.name === 'string' && isRecord(value.schema),
  ),
);

/** Asks the model's generator. A subclass may return schemas that it keeps, so the call works on copies. */
function describe(variant: Variant, request: PropertyRequest): PropertyDescription[] {
  const { generator, description } = request.context;
  const properties = generator.describeProperties(variant, request);
  if (!generator.isOverridden()) return properties;
  aListOfProperties(properties, `${description.name}.describeProperties`);
  const flag = variant === 'read' ? 'writeOnly' : 'readOnly';
  return properties
    .filter(({ schema }) => request.withOmitted === true || schema[flag] !== true)
    .map((property) => ({ ...property, schema: clone(property.schema) }));
}

function isAmong(property: PropertyDescription, names: readonly string[]): boolean {
  return names.includes(property.name) || names.includes(memberName(property));
}

function checkNamesExist(names: readonly string[], described: PropertyDescription[], context: ModelContext): void {
  const { members, description } = context;
  for (const name of names) {
    if (described.some((property) => property.name === name) || members.knows(name)) continue;
    const known = [...members.list(), ...description.associations].map((member) => member.name);
    throw unknownName('attribute', name, known, `${description.name}.${name}`);
  }
}

function checkNamesDiffer(properties: readonly PropertyDescription[], model: string): void {
  const names = new Set<string>();
  const second = properties.find(({ name }) => names.size === names.add(name).size);
  if (!second) return;
  const first = properties.find(({ name }) => name === second.name) as PropertyDescription;
  const message = `It has the JSON name "${second.name}", as ${memberName(first)} has. Map one of them to another.`;
  throw new SchemaError('name-clash', `${model}.${memberName(second)}`, message);
}

/** Whether a property stays although the list of attributes lacks it, because another option asks for it. */
function isListedElsewhere(property: PropertyDescription, context: ModelContext, options: SelectOptions): boolean {
  if (context.members.get(memberName(property))?.kind === 'attribute') return false;
  if (!options.selection?.attributes || (property.association && options.included)) return true;
  return property.association ? context.settings.jsonAssociationMapper !== undefined : options.outline === true;
}

/** The properties that a call uses of one variant of a model: those of its generator, narrowed by the selection. */
export function selectProperties(
  context: ModelContext,
  variant: Variant,
  options: SelectOptions = {},
): PropertyDescription[] {
  const { selection, withOmitted, outline, included } = options;
  const named = selection?.attributes ?? context.settings.selectAttributes?.(context.model as unknown as AnyModel);
  if (named !== undefined) aListOfNames(named, 'selectAttributes');
  const excluded = selection?.exclude;

  // A definition that a member refers to is made later, and may warn then.
  let deferred: [member: string, report: () => void][] | undefined = [];
  const defer = (member: string, report: () => void): unknown =>
    deferred ? deferred.push([member, report]) : report();
  const request = { context, named, listed: selection?.attributes, included, withOmitted, outline, defer };
  let properties = describe(variant, request);

  if (selection) checkNamesExist([...(named ?? []), ...(excluded ?? [])], properties, context);
  if (excluded) properties = properties.filter((property) => !isAmong(property, excluded));
  const elsewhere = selection ? undefined : context.call.excludedFrom(context);
  if (elsewhere) properties = properties.filter((one) => one.association ?? !isAmong(one, elsewhere));
  if (included) properties = properties.filter((one) => !one.association || included.includes(one.association.name));
  if (named) properties = properties.filter((one) => isAmong(one, named) || isListedElsewhere(one, context, options));
  checkNamesDiffer(properties, context.description.name);

  if (options.quiet) return properties;
  const used = new Set(deferred.length > 0 ? properties.map(memberName) : []);
  for (const [member, report] of deferred) if (used.has(member)) report();
  deferred = undefined;
  const { definitions, nestedWriteOnly } = context.call;
  for (const { schema } of properties) {
    definitions.use(variant === 'read' && !outline ? nestedWriteOnly.relax(schema) : schema);
  }
  return properties;
}
