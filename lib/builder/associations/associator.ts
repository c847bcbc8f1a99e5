import type { AssociationDescription, AssociationKind } from '../../description/model-description';
import { getOrAdd } from '../../support/objects';
import { lowerFirst, pascalCase } from '../../support/text';
import { type PendingModel, keysOf } from '../pending-model';
import { ForeignKeys } from './foreign-keys';
import type { Link } from './links';

const stemOf = ({ name }: PendingModel): string => lowerFirst(pascalCase(name));

/** Turns links into associations, with the foreign keys and join models that they need. */
export class Associator {
  private readonly foreignKeys = new ForeignKeys();
  private readonly between = new Map<PendingModel, Map<PendingModel, Link[]>>();
  private readonly made = new Map<Link, AssociationDescription>();
  private readonly byName: Map<string, PendingModel>;

  constructor(
    private readonly models: PendingModel[],
    private readonly makeJoinModel: (name: string, path: string) => PendingModel,
  ) {
    this.byName = new Map(models.map((model) => [model.name, model]));
  }

  /** Adds the associations to the models, and join models to their list. */
  associate(found: readonly Link[]): void {
    // Rows can refer back only to a single key.
    const singleKeyed = new Set(this.models.filter((model) => keysOf(model).length === 1));
    const links = found.filter(
      ({ many, source, given }) => !many || singleKeyed.has(source) || given.sourceKey !== undefined,
    );
    const linked = new Set(links.map(({ column }) => column));
    for (const model of this.models) model.columns = model.columns.filter((column) => !linked.has(column));
    for (const link of links) this.linksBetween(link.source, link.target).push(link);

    for (const link of links) if (this.kindOf(link) === 'belongsTo') this.belongsTo(link);
    for (const link of links) {
      if (this.made.has(link)) continue;
      if (this.kindOf(link) === 'belongsToMany') this.belongsToMany(link);
      else this.has(link);
    }
    for (const link of links) link.source.associations.push(this.made.get(link) as AssociationDescription);
    this.foreignKeys.constrain(this.models);
  }

  private linksBetween(source: PendingModel, target: PendingModel): Link[] {
    return getOrAdd(
      getOrAdd(this.between, source, () => new Map<PendingModel, Link[]>()),
      target,
      () => [],
    );
  }

  /** The array that points back at an array. Several between two models pair off in order. */
  private partnerOf(link: Link): Link | undefined {
    const { source, target, given } = link;
    const arrays = (from: PendingModel, to: PendingModel): Link[] =>
      this.linksBetween(from, to).filter(
        (other) =>
          other.many &&
          other.given.kind !== 'hasMany' &&
          (other.given.through ?? given.through) === (given.through ?? other.given.through),
      );
    if (source !== target) return arrays(target, source)[arrays(source, target).indexOf(link)];
    return given.through === undefined
      ? undefined
      : arrays(source, source).find((other) => other !== link && other.given.through === given.through);
  }

  private kindOf(link: Link): AssociationKind {
    const { many, given, joined } = link;
    if (given.kind !== undefined || !many) return given.kind ?? 'belongsTo';
    return given.through !== undefined || joined || this.partnerOf(link) ? 'belongsToMany' : 'hasMany';
  }

  private record(
    link: Link,
    kind: AssociationKind,
    keys: Pick<AssociationDescription, 'foreignKey' | 'otherKey' | 'through'>,
  ): void {
    const { source, target, property, given } = link;
    let { name } = link.column.attribute;
    if (name.toLowerCase() === source.name.toLowerCase()) {
      name = source.members.claim(`${name}_`);
      source.build.warn(
        'renamed',
        property.path,
        `A query could not tell it from its own model, so the association is ${JSON.stringify(name)}.`,
      );
    }
    const propertyName = name === property.key ? undefined : property.key;
    this.made.set(link, {
      name,
      propertyName,
      kind,
      target: target.name,
      aliased: true,
      constraints: true,
      sourceKey: given.sourceKey,
      targetKey: given.targetKey,
      ...keys,
    });
  }

  private belongsTo(link: Link): void {
    const { source, target, column, property, given } = link;
    const stems = [column.attribute.name, property.key];
    const request = {
      ...given,
      holder: source,
      parent: target,
      stems,
      path: property.path,
      name: given.foreignKey,
      parentKey: given.targetKey,
    };
    this.record(link, 'belongsTo', {
      foreignKey: this.foreignKeys.claim({ ...request, required: !column.attribute.allowNull }),
    });
  }

  private has(link: Link): void {
    const { source, target, column, property, given } = link;
    const kind = this.kindOf(link);
    const siblings = this.linksBetween(source, target).filter((other) => this.kindOf(other) === kind);
    const inverses = this.linksBetween(target, source).flatMap((other) =>
      this.made.get(other)?.kind === 'belongsTo' ? [this.made.get(other)?.foreignKey] : [],
    );
    const isSole = siblings.length === 1;
    const stem = source === target ? 'parent' : stemOf(source);
    const shared =
      inverses.length === 1
        ? inverses[0]
        : inverses.find((name) => name?.replace('_', '').toLowerCase() === `${stem}id`.toLowerCase());
    const name = given.foreignKey ?? (isSole ? shared : undefined);
    const stems = isSole ? [stem] : [stemOf(source) + pascalCase(column.attribute.name)];
    const request = {
      ...given,
      holder: target,
      parent: source,
      stems,
      path: property.path,
      name,
      parentKey: given.sourceKey,
    };
    this.record(link, kind, { foreignKey: this.foreignKeys.claim(request) });
  }

  private belongsToMany(link: Link): void {
    const { source, target, property, given } = link;
    const partner = this.partnerOf(link);
    const wanted = given.through ?? partner?.given.through;
    const join =
      this.byName.get(wanted ?? '') ??
      link.joined ??
      this.addJoinModel(wanted ?? pascalCase(source.name) + pascalCase(target.name), property.path);
    // The two foreign keys stand in for the id that the join model would get.
    join.columns = join.columns.filter(({ attribute }) => !attribute.implicit);
    const primaryKey = keysOf(join).length === 0;
    const claim = (
      parent: PendingModel,
      stem: string,
      name: string | undefined,
      parentKey: string | undefined,
    ): string => {
      const key = this.foreignKeys.claim({
        onDelete: 'CASCADE',
        ...given,
        holder: join,
        parent,
        stems: [stem],
        path: property.path,
        name,
        parentKey,
        required: true,
        primaryKey,
      });
      for (const column of join.columns) {
        if (primaryKey && column.attribute.name === key) {
          column.attribute = { ...column.attribute, primaryKey, allowNull: false };
        }
      }
      return key;
    };
    const otherStem = source === target ? source.build.naming.singular(link.column.attribute.name) : stemOf(target);
    const foreignKey = claim(source, stemOf(source), given.foreignKey ?? partner?.given.otherKey, given.sourceKey);
    const otherKey = claim(target, otherStem, given.otherKey ?? partner?.given.foreignKey, given.targetKey);
    this.record(link, 'belongsToMany', { through: join.name, foreignKey, otherKey });
    if (partner) {
      this.record(partner, 'belongsToMany', { through: join.name, foreignKey: otherKey, otherKey: foreignKey });
    }
  }

  private addJoinModel(name: string, path: string): PendingModel {
    const join = this.makeJoinModel(name, path);
    this.models.push(join);
    this.byName.set(join.name, join);
    return join;
  }
}
