import type { RelationDesign } from '../../strategies/tables/table-design';
import { withoutUndefined } from '../../support/objects';
import { lowerFirst, pascalCase } from '../../support/text';
import { type PendingColumn, type PendingModel, keysOf } from '../pending-model';
import { type Link, stemOf } from './links';

function columnFor({ columns }: PendingModel, key: string | undefined): PendingColumn | undefined {
  if (key === undefined) return undefined;
  return columns.find(({ property, attribute }) => (property?.key ?? attribute.propertyName ?? attribute.name) === key);
}

/** The column that an association takes the place of, unless it must stay a column. */
function replacedColumn(model: PendingModel, key: string | undefined): PendingColumn | undefined {
  const column = columnFor(model, key);
  return column?.property && !column.pinned && !column.attribute.primaryKey ? column : undefined;
}

/** Names an association that no property stands for: `ownerId` gives `owner`. */
function claimName(source: PendingModel, target: PendingModel, foreignKey: string | undefined, many: boolean): string {
  const stem = foreignKey?.replace(/([_ -](id|uuid|ID)|Id|ID|Uuid)$/, '');
  const own = many ? source.build.naming.plural(stemOf(target)) : stemOf(target);
  const wanted = stem === undefined || /^id$/i.test(stem) ? own : stem;
  const isFree = (name: string): boolean =>
    !source.members.has(name) && name.toLowerCase() !== source.name.toLowerCase();
  const others = wanted.toLowerCase() === own.toLowerCase() ? [] : [lowerFirst(pascalCase(wanted)) + pascalCase(own)];
  return source.members.claim([wanted, ...others].find(isFree) ?? `linked${pascalCase(wanted)}`);
}

/** Reports the places where a body names linked rows in a way that `create` does not follow. */
function warnOfKeysInBodies(link: Link, keyList: PendingColumn | undefined): void {
  const { flattener, warn } = link.source.build;
  for (const { flat, path } of link.column?.property?.versions ?? []) {
    const { type } = flat.items ? flattener.resolve(flat.items) : flat;
    if (type !== 'string' && type !== 'integer' && type !== 'number') continue;
    warn('advice', path, 'Other shapes have rows here, so it is an association. Pass this key to its setter.');
  }
  if (!keyList?.property) return;
  warn(
    'advice',
    keyList.property.path,
    "The list is stored as it is, and links nothing. Pass it to the association's setter.",
  );
}

/** The links for one relation: that of `from`, and that of `to` if it has a property for it. */
function linksOf(relation: RelationDesign, tables: ReadonlyMap<string, PendingModel>): Link[] {
  const { kind, reason } = relation;
  const [source, target] = [tables.get(relation.from), tables.get(relation.to)];
  if (!source || !target) return [];
  const many = kind === 'belongsToMany';
  const [column, inverse] = [replacedColumn(source, relation.property), replacedColumn(target, relation.inverse)];
  const foreignKey = relation.foreignKey === relation.property ? undefined : relation.foreignKey;
  const keyColumn = many ? undefined : columnFor(source, foreignKey);

  // Mixins may have skipped or retyped all that spoke of the link.
  const isSpokenOf = (key: string | undefined, { properties }: PendingModel): boolean =>
    properties.some((each) => each.key === key);
  const isDropped =
    !(column ?? inverse ?? keyColumn) &&
    (isSpokenOf(relation.property, source) ||
      isSpokenOf(relation.inverse, target) ||
      (!many && isSpokenOf(foreignKey, source)));
  const hasKeys =
    (relation.targetKey !== undefined || keysOf(target).length === 1) && (!many || keysOf(source).length === 1);
  if (isDropped || !hasKeys) return [];

  const targetKey = columnFor(target, relation.targetKey)?.attribute.name ?? relation.targetKey;
  const declared = [inverse, keyColumn, column].map((each) => each?.property?.extension.association || undefined);
  const { onDelete, onUpdate, constraints } = Object.assign({}, ...declared) as Link['given'];
  const design: Link['design'] = { keyColumn, isOneToOne: relation.isOneToOne };
  const link: Link = {
    source,
    target,
    column,
    name: column?.attribute.name ?? claimName(source, target, many ? undefined : foreignKey, many),
    path: (column ?? keyColumn ?? inverse)?.property?.path ?? source.at.path,
    many,
    given: withoutUndefined({
      kind,
      foreignKey: keyColumn?.attribute.name ?? foreignKey,
      otherKey: relation.otherKey,
      targetKey,
      through: tables.get(relation.through ?? '')?.name ?? relation.through,
      onDelete,
      onUpdate,
      constraints,
    }),
    reason,
    design,
  };
  warnOfKeysInBodies(link, columnFor(source, relation.keyList));
  if (!inverse?.property || inverse === column) return [link];

  const back: Link = {
    source: target,
    target: source,
    column: inverse,
    name: inverse.attribute.name,
    path: inverse.property.path,
    many: !relation.isOneToOne,
    given: { kind: many ? kind : relation.isOneToOne ? 'hasOne' : 'hasMany', sourceKey: targetKey },
    reason,
    design: { partner: link },
  };
  warnOfKeysInBodies(back, columnFor(target, relation.inverseKeyList));
  design.partner = back;
  return [link, back];
}

/** The links for the relations that a table strategy decided on. */
export function designedLinks(relations: readonly RelationDesign[], models: readonly PendingModel[]): Link[] {
  const tables = new Map(models.map((model) => [model.key, model]));
  return relations.flatMap((relation) => linksOf(relation, tables));
}
