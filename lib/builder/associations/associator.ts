import type { AssociationDescription } from '../../description/model-description';
import { pascalCase } from '../../support/text';
import { type PendingColumn, type PendingModel, keysOf } from '../pending-model';
import { ForeignKeys } from './foreign-keys';
import { LinkPairs } from './link-pairs';
import { type Link, stemOf } from './links';

const ONE_PARENT =
  "It is taken for hasMany, so adding a row here removes it from any other parent. If parents share rows, set association.kind to 'belongsToMany' in x-sequelize, which changes the tables. If not, set it to 'hasMany'.";

/** Turns links into associations, with the foreign keys and join models that they need. */
export class Associator {
  private readonly links: readonly Link[];
  private readonly pairs: LinkPairs;
  private readonly foreignKeys = new ForeignKeys();
  private readonly made = new Map<Link, AssociationDescription>();
  private readonly byName: Map<string, PendingModel>;
  /** How many arrays have the rows of each model as their children. */
  private readonly parentCounts = new Map<PendingModel, number>();

  constructor(
    private readonly models: PendingModel[],
    links: readonly Link[],
    private readonly makeJoinModel: (name: string, link: Link) => PendingModel,
  ) {
    // Rows can refer back only to a single key.
    const singleKeyed = new Set(models.filter((model) => keysOf(model).length === 1));
    this.links = links.filter(
      ({ many, source, given }) => !many || singleKeyed.has(source) || given.sourceKey !== undefined,
    );
    this.pairs = new LinkPairs(this.links);
    this.byName = new Map(models.map((model) => [model.name, model]));
    for (const { target } of this.links.filter((link) => this.pairs.kindOf(link) === 'hasMany')) {
      this.parentCounts.set(target, (this.parentCounts.get(target) ?? 0) + 1);
    }
  }

  /** Adds the associations to the models, and join models to their list. Gives the columns of the foreign keys. */
  associate(): ReadonlySet<PendingColumn> {
    const { links, pairs } = this;
    const linked = new Set(links.map(({ column }) => column));
    for (const model of this.models) model.columns = model.columns.filter((column) => !linked.has(column));

    // A primary key that is a foreign key gets its type before other keys copy it.
    for (const link of links) if (link.design?.keyColumn?.attribute.primaryKey) this.belongsTo(link);
    for (const link of links) if (pairs.kindOf(link) === 'belongsTo' && !this.made.has(link)) this.belongsTo(link);
    for (const link of links) {
      if (this.made.has(link)) continue;
      if (pairs.kindOf(link) === 'belongsToMany') this.belongsToMany(link);
      else this.has(link);
    }
    for (const link of links) link.source.associations.push(this.made.get(link) as AssociationDescription);
    return this.foreignKeys.constrain(this.models);
  }

  private record(link: Link, made: Pick<AssociationDescription, 'kind' | 'foreignKey' | 'otherKey' | 'through'>): void {
    const { source, target, column, path, given } = link;
    let { name } = link;
    if (name.toLowerCase() === source.name.toLowerCase()) {
      name = source.members.claim(`${name}_`);
      const message = `A query could not tell it from its own model, so the association is ${JSON.stringify(name)}.`;
      source.build.warn('renamed', path, message);
    }
    const key = column?.property?.key;
    source.reasons.set(name, link.reason);
    this.made.set(link, {
      name,
      propertyName: name === key ? undefined : key,
      target: target.name,
      aliased: true,
      constraints: true,
      sourceKey: given.sourceKey,
      targetKey: given.targetKey,
      ...made,
    });
  }

  private belongsTo(link: Link): void {
    const { source, target, column, name, path, given, design } = link;
    const foreignKey = this.foreignKeys.claim({
      ...given,
      holder: source,
      parent: target,
      stems: [name, column?.property?.key ?? stemOf(target)],
      path,
      name: given.foreignKey,
      column: design?.keyColumn,
      parentKey: given.targetKey,
      required: (column ?? design?.keyColumn) && column?.attribute.allowNull === false && !design?.isSentAsKey,
      sentAs: design?.isSentAsKey ? column?.property?.key : undefined,
      showsNull: column?.property?.showsNull,
      unique: design?.isOneToOne,
    });
    this.record(link, { kind: 'belongsTo', foreignKey });
  }

  private has(link: Link): void {
    const { source, target, path, given, design } = link;
    const kind = this.pairs.kindOf(link);
    const partner = design?.partner && this.made.get(design.partner);
    if (partner) {
      this.record(link, { kind, foreignKey: partner.foreignKey });
      return;
    }

    const isSole = this.pairs.between(source, target).filter((other) => this.pairs.kindOf(other) === kind).length === 1;
    const inverses = this.pairs
      .between(target, source)
      .flatMap((other) => (this.made.get(other)?.kind === 'belongsTo' ? [this.made.get(other)?.foreignKey] : []));
    const stem = source === target ? 'parent' : stemOf(source);
    const shared =
      inverses.length === 1
        ? inverses[0]
        : inverses.find((name) => name?.replace('_', '').toLowerCase() === `${stem}id`.toLowerCase());
    const name = given.foreignKey ?? (isSole ? shared : undefined);
    const stems = isSole ? [stem] : [stemOf(source) + pascalCase(link.name)];
    const { length } = target.columns;
    const request = { ...given, holder: target, parent: source, stems, path, name, parentKey: given.sourceKey };
    this.record(link, { kind, foreignKey: this.foreignKeys.claim(request) });

    // Nothing in the child speaks of a parent, and rows that stand in several arrays are likely shared.
    const isGuess = given.kind === undefined && given.foreignKey === undefined && target.columns.length > length;
    if (isGuess && (source === target || (this.parentCounts.get(target) ?? 0) > 1)) {
      source.build.warn('guessed-link', path, ONE_PARENT);
    }
  }

  private belongsToMany(link: Link): void {
    const { source, target, path, given, design } = link;
    const partner = this.pairs.partnerOf(link);
    const wanted = given.through ?? partner?.given.through;
    const item = source.build.naming.singular(link.name);
    const join =
      this.byName.get(wanted ?? '') ??
      link.joined ??
      this.addJoinModel(wanted ?? pascalCase(source.name) + pascalCase(design ? item : target.name), link);
    const primaryKey = this.foreignKeys.dropImplicitKey(join);
    const claim = (parent: PendingModel, stem: string, name?: string, parentKey?: string): string =>
      this.foreignKeys.claim({
        onDelete: 'CASCADE',
        ...given,
        holder: join,
        parent,
        stems: [stem],
        path,
        name,
        parentKey,
        required: true,
        primaryKey,
        isShared: design !== undefined,
      });
    const otherStem = source === target ? item : stemOf(target);
    const foreignKey = claim(source, stemOf(source), given.foreignKey ?? partner?.given.otherKey, given.sourceKey);
    const otherKey = claim(target, otherStem, given.otherKey ?? partner?.given.foreignKey, given.targetKey);
    const through = { kind: 'belongsToMany', through: join.name } as const;
    this.record(link, { ...through, foreignKey, otherKey });
    if (partner) this.record(partner, { ...through, foreignKey: otherKey, otherKey: foreignKey });
  }

  private addJoinModel(name: string, link: Link): PendingModel {
    const join = this.makeJoinModel(name, link);
    this.models.push(join);
    this.byName.set(join.name, join);
    return join;
  }
}
