import type { AssociationDescription } from '../../description/model-description';
import type { AnyModel } from '../../options';
import { applyNaming } from '../../support/naming';
import { own } from '../../support/objects';
import type { ModelContext } from '../model-context';
import type { AssociationMember } from './model-members';
import { entriesFor, warnOfUnusedKeys } from './per-model';

type FoundAssociation = Omit<AssociationMember, 'kind' | 'annotation'>;

/** The associations that the `associations` option asks for, those among the `named`, and those that a view has `included`. */
export function findAssociations(
  context: ModelContext,
  named: readonly string[],
  included: readonly string[],
): FoundAssociation[] {
  const { description, settings, model } = context;
  const { associations: option, jsonAssociationMapper: mapper } = settings;
  if (option === undefined && named.length + included.length === 0) return [];

  const modes = (typeof option === 'object' ? entriesFor(option, description) : undefined) ?? {};
  const byName = new Map(description.associations.map((association) => [association.name, association]));
  const unused = new Set(Object.keys(modes));
  const jsonNameOf = ({ name, propertyName }: AssociationDescription): string =>
    propertyName ?? applyNaming(name, settings.naming);
  // A key of the option may be in any letter case.
  const find = (name: string, isKey: boolean): AssociationDescription | undefined =>
    byName.get(name) ??
    description.associations.find(
      (other) => jsonNameOf(other) === name || (isKey && other.name.toLowerCase() === name.toLowerCase()),
    );

  const found = new Map<string, FoundAssociation>();
  for (const given of [...unused, ...(typeof option === 'string' ? byName.keys() : []), ...named, ...included]) {
    const [name, mapped] = mapper?.(model as unknown as AnyModel, given) ?? [given];
    const association = name ? find(name, unused.has(given)) : byName.get(included.includes(given) ? given : '');
    if (!association) continue;
    const jsonName = mapped && !(mapped === association.name && settings.naming) ? mapped : jsonNameOf(association);
    const mode = own(modes, given) ?? own(modes, jsonName) ?? (typeof option === 'string' ? option : 'rel');
    unused.delete(given);
    unused.delete(jsonName);
    if (found.has(association.name)) continue;
    const inline = mode.toLowerCase() === 'inline';
    found.set(association.name, { name: association.name, jsonName, association, inline });
  }
  warnOfUnusedKeys(context.call.warn, `associations.${description.name}`, [...unused], () => [...byName.keys()]);
  return [...found.values()];
}
