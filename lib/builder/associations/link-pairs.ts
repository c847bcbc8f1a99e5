import type { AssociationKind } from '../../description/model-description';
import { getOrAdd } from '../../support/objects';
import type { PendingModel } from '../pending-model';
import type { Link } from './links';

/** Tells, from the links between the same two models, what kind of association each is. */
export class LinkPairs {
  private readonly links = new Map<PendingModel, Map<PendingModel, Link[]>>();

  constructor(links: readonly Link[]) {
    for (const link of links) this.between(link.source, link.target).push(link);
  }

  between(source: PendingModel, target: PendingModel): Link[] {
    const byTarget = getOrAdd(this.links, source, () => new Map<PendingModel, Link[]>());
    return getOrAdd(byTarget, target, () => []);
  }

  /** The array that points back at an array. Several between two models pair off in order. */
  partnerOf(link: Link): Link | undefined {
    const { source, target, given, design } = link;
    if (design) return design.partner;
    const arrays = (from: PendingModel, to: PendingModel): Link[] =>
      this.between(from, to).filter(
        (other) =>
          other.many &&
          !other.design &&
          other.given.kind !== 'hasMany' &&
          (other.given.through ?? given.through) === (given.through ?? other.given.through),
      );
    if (source !== target) return arrays(target, source)[arrays(source, target).indexOf(link)];
    return given.through === undefined
      ? undefined
      : arrays(source, source).find((other) => other !== link && other.given.through === given.through);
  }

  kindOf(link: Link): AssociationKind {
    const { many, given, joined } = link;
    if (given.kind !== undefined || !many) return given.kind ?? 'belongsTo';
    return given.through !== undefined || joined || this.partnerOf(link) ? 'belongsToMany' : 'hasMany';
  }
}
