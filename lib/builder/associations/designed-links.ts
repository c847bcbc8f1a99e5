import type { RelationDesign } from '../../strategies/tables/table-design';
import { lazy } from '../../support/lazy';
import { withoutUndefined } from '../../support/objects';
import { unknownName } from '../../support/suggest';
import type { PropertySource } from '../input/property-source';
import type { PendingColumn, PendingModel } from '../pending-model';
import { LinkedTable } from './linked-table';
import type { Link } from './links';

/** The versions of a property that hold keys, where those of other shapes hold the rows. */
function versionsWithKeys({ build }: PendingModel, column: PendingColumn | undefined): PropertySource[] {
  return (column?.property?.versions ?? []).filter(({ flat }) => {
    const { type } = flat.items ? build.flattener.resolve(flat.items) : flat;
    return type === 'string' || type === 'integer' || type === 'number';
  });
}

/** Reports the lists of keys in a body, which `create` does not turn into links. */
function warnOfKeyLists({ source, column, many }: Link, keyList: PendingColumn | undefined): void {
  const remedy = "Pass the list to the association's setter.";
  for (const { path } of many ? versionsWithKeys(source, column) : []) {
    source.build.warn('advice', path, `Other shapes have rows here, so it is an association, not a column. ${remedy}`);
  }
  if (!keyList?.property) return;
  source.build.warn('advice', keyList.property.path, `The list is stored as it is, and links no rows. ${remedy}`);
}

/** The links for one relation: that of `from`, and that of `to` if it has a property for it. */
function linksOf(relation: RelationDesign, from: LinkedTable, to: LinkedTable, through: string | undefined): Link[] {
  const { kind, property, otherKey, isOneToOne, reason } = relation;
  const [source, target] = [from.model, to.model];
  const many = kind === 'belongsToMany';
  const [column, inverse] = [from.replaceable(property), to.replaceable(relation.inverse)];
  const foreignKey = relation.foreignKey === property ? undefined : relation.foreignKey;
  const keyColumn = many ? undefined : from.column(foreignKey);
  const spoken = (column ?? keyColumn ?? inverse)?.property;
  const declared = [inverse, keyColumn, column].flatMap((each) => each?.property?.extension.association || []);

  // Mixins may have skipped or retyped every property that spoke of the link.
  if (!spoken && (from.has(property) || to.has(relation.inverse) || (!many && from.has(foreignKey)))) return [];
  // A guess gives way where there is no single key to refer to. A declared link gets an error later.
  const hasKeys = (relation.targetKey !== undefined || to.hasSingleKey) && (!many || from.hasSingleKey);
  if (!hasKeys && declared.length === 0) return [];

  const targetKey = to.column(relation.targetKey)?.attribute.name ?? relation.targetKey;
  const { sourceKey, onDelete, onUpdate, constraints } = Object.assign({}, ...declared) as Link['given'];
  const keys = {
    foreignKey: keyColumn?.attribute.name ?? foreignKey,
    otherKey,
    targetKey,
    sourceKey: many ? sourceKey : undefined,
  };
  const isSentAsKey = !many && !keyColumn && versionsWithKeys(source, column).length > 0;
  const design: Link['design'] = {
    keyColumn,
    isOneToOne,
    isSentAsKey,
    throughTable: (relation as { throughTable?: string }).throughTable,
  };
  const link: Link = {
    source,
    target,
    column,
    name: column?.attribute.name ?? from.nameAssociation(target, foreignKey, many),
    path: spoken?.path ?? source.at.path,
    many,
    given: withoutUndefined({ kind, ...keys, through, onDelete, onUpdate, constraints }),
    reason,
    design,
  };
  warnOfKeyLists(link, from.column(relation.keyList));
  if (!inverse?.property || inverse === column) return [link];

  design.partner = {
    source: target,
    target: source,
    column: inverse,
    name: inverse.attribute.name,
    path: inverse.property.path,
    many: !isOneToOne,
    given: { kind: many ? kind : isOneToOne ? 'hasOne' : 'hasMany', sourceKey: targetKey, targetKey: keys.sourceKey },
    reason,
    design: { partner: link },
  };
  warnOfKeyLists(design.partner, to.column(relation.inverseKeyList));
  return [link, design.partner];
}

/** The links for the relations that a table strategy decided on. */
export function designedLinks(relations: readonly RelationDesign[], models: readonly PendingModel[]): Link[] {
  const tables = new Map(models.map((model) => [model.key, lazy(() => new LinkedTable(model))]));
  const table = (name: string): LinkedTable => {
    const found = tables.get(name);
    if (!found) throw unknownName('table', name, tables.keys(), 'tables');
    return found();
  };
  return relations.flatMap((relation) => {
    const { from, to, through } = relation;
    return linksOf(relation, table(from), table(to), tables.get(through ?? '')?.().model.name ?? through);
  });
}
