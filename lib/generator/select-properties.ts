import type { AnyModel, Settings } from '../options';
import { projectionOf } from '../sequelize/scopes';
import type { Variant } from '../strategies/context';
import { SchemaError } from '../support/errors';
import { names as aListOfNames } from '../support/option-rules';
import { unknownName } from '../support/suggest';
import type { Generation, Subject } from './generation';
import type { Filter, Property } from './property';
import { PropertyFinder } from './property-finder';
import { VARIANTS } from './variants';

function isAmong({ name, key }: Property, names: readonly string[]): boolean {
  return names.includes(name) || names.includes(key);
}

function checkNamesExist(
  names: readonly string[],
  all: readonly Property[],
  subject: Subject,
  settings: Settings,
): void {
  const { name: modelName, associations } = subject.description;
  for (const name of names) {
    if (all.some((property) => isAmong(property, [name]))) continue;
    const mapped = settings.jsonAssociationMapper?.(subject.model as unknown as AnyModel, name)[0];
    if (associations.some((other) => other.name === name || other.name === mapped)) continue;
    const known = [...all, ...associations].map((other) => other.name);
    throw unknownName('attribute', name, known, `${modelName}.${name}`);
  }
}

function checkKeysDiffer(properties: readonly Property[], model: string): void {
  const names = new Map<string, string>();
  for (const { key, name } of properties) {
    const other = names.get(key);
    if (other !== undefined) {
      throw new SchemaError(
        'name-clash',
        `${model}.${name}`,
        `It has the JSON name "${key}", as ${other} has. Map one of them to another.`,
      );
    }
    names.set(key, name);
  }
}

/** Whether a property stays although a list of attributes lacks it, as another option lists it. */
function isListedElsewhere(
  { kind }: Property,
  variant: Variant | undefined,
  settings: Settings,
  filter?: Filter,
): boolean {
  if (kind === 'attribute') return false;
  if (!filter?.attributes) return true;
  return kind === 'computed' ? variant === undefined : settings.jsonAssociationMapper !== undefined;
}

/** The properties of one variant of a model. Without a variant, as for the classic layout, no attribute is omitted. */
export function selectProperties(
  subject: Subject,
  variant: Variant | undefined,
  generation: Generation,
  filter?: Filter,
): Property[] {
  const { settings } = generation;
  const projection = projectionOf(subject.model);
  const selected = filter?.attributes ?? settings.selectAttributes?.(subject.model as unknown as AnyModel);
  if (selected !== undefined) aListOfNames(selected, 'selectAttributes');

  let properties = new PropertyFinder(subject, generation).find(projection.computed, selected ?? []);
  const excluded = filter?.exclude;
  if (filter) checkNamesExist([...(selected ?? []), ...(excluded ?? [])], properties, subject, settings);
  if (excluded) properties = properties.filter((property) => !isAmong(property, excluded));
  if (selected) {
    properties = properties.filter(
      (property) => isAmong(property, selected) || isListedElsewhere(property, variant, settings, filter),
    );
  }
  if (variant !== undefined) {
    const rules = VARIANTS[variant];
    const belongs = (property: Property): boolean =>
      property.kind === 'attribute'
        ? !rules.omits(property.attribute, property.annotation) &&
          (variant !== 'read' || projection.selects(property.name))
        : variant === 'read' && property.annotation?.writeOnly !== true;
    if (!properties.every(belongs)) properties = properties.filter(belongs);
  }
  if (properties.some(({ kind, key, name }) => key !== name || kind === 'computed')) {
    checkKeysDiffer(properties, subject.description.name);
  }
  return properties;
}
