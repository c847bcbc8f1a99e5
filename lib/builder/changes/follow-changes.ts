import { isDeepStrictEqual } from 'node:util';
import type { AttributeDescription, ModelDescription } from '../../description/model-description';
import { columnOf } from '../../sequelize/naming';
import { SchemaError } from '../../support/errors';
import type { BuildContext } from '../build-context';
import { withTypeOf } from '../columns/overridden-fields';
import { followAssociation, followOwnNames } from './follow-names';
import { keyTargets, tableId } from './key-targets';
import type { ModelChange } from './model-change';

const tableOf = ({ tableName, options }: ModelDescription): string => tableId(tableName, options.schema);

function checkNames(changes: readonly ModelChange[]): void {
  for (const [what, nameOf] of Object.entries({ name: ({ name }: ModelDescription) => name, table: tableOf })) {
    const owners = new Map<string, ModelDescription>();
    for (const { before, after } of changes) {
      const other = owners.get(nameOf(after));
      // Stored models may share a table on purpose.
      if (other && nameOf(other) !== nameOf(before)) {
        const message = `describeModel gives it the same ${what} as ${other.name}. Give each model its own.`;
        throw new SchemaError('name-clash', before.name, message);
      }
      owners.set(nameOf(after), before);
    }
  }
}

/** Points a constraint at what became of its table and its key. */
function followReference(
  attribute: AttributeDescription,
  parent: ModelChange,
  path: string,
  build: BuildContext,
): AttributeDescription {
  const { references } = attribute;
  const { after, oldAttributes, newAttributes } = parent;
  const moved = { ...references, table: after.tableName, schema: after.options.schema };
  const old = oldAttributes.atColumn(references?.key ?? 'id');
  if (!old) return { ...attribute, references: moved };
  const key = parent.keyFor(old);
  if (!key || (old === oldAttributes.soleKey && key !== newAttributes.soleKey && !key.unique)) {
    build.warn('unconstrained-key', path, `${after.name} no longer has a single key, so this one has no constraint.`);
    return { ...attribute, references: undefined };
  }
  const column = columnOf(key, after, build.instance);
  return { ...attribute, references: column === (references?.key ?? 'id') ? moved : { ...moved, key: column } };
}

/** Gives foreign keys the new types of their keys, except where `describeModel` chose their type too. */
function followTypes(
  models: readonly ModelDescription[],
  changes: readonly ModelChange[],
  build: BuildContext,
): ModelDescription[] {
  const changeOf = new Map(changes.map((change) => [change.after.name, change]));
  const isAsBefore = (model: ModelDescription, attribute: AttributeDescription): boolean => {
    const original = changeOf.get(model.name)?.originalOf(attribute);
    return isDeepStrictEqual(original?.type, attribute.type) && !original?.primaryKey === !attribute.primaryKey;
  };
  const targets = keyTargets(models, build.instance);
  // A key may be a foreign key in its turn.
  const follow = (attribute: AttributeDescription, passed: AttributeDescription[] = []): AttributeDescription => {
    const target = targets.get(attribute);
    if (!target || passed.includes(attribute)) return attribute;
    const key = follow(target.key, [...passed, attribute]);
    const follows = (key !== target.key || !isAsBefore(target.parent, key)) && isAsBefore(target.holder, attribute);
    return follows ? withTypeOf(key, attribute) : attribute;
  };
  return models.map((model) => ({ ...model, attributes: model.attributes.map((attribute) => follow(attribute)) }));
}

/** The models after their builders' changes, with all that names a changed table, model or attribute brought up to date. */
export function followChanges(changes: readonly ModelChange[], build: BuildContext): ModelDescription[] {
  checkNames(changes);
  const byName = new Map(changes.map((change) => [change.declared.name, change]));
  const byTable = new Map(changes.map((change) => [change.declared.table, change]));
  for (const change of changes) {
    byName.set(change.before.name, change);
    byTable.set(tableOf(change.before), change);
  }
  const models = changes.map((change) => {
    const { after } = change;
    const attributes = after.attributes.map((attribute) => {
      const { references, name } = attribute;
      const parent = references && byTable.get(tableId(references.table, references.schema));
      return parent ? followReference(attribute, parent, `${after.name}.${name}`, build) : attribute;
    });
    const associations = after.associations.flatMap((each) => followAssociation(each, change, byName, build.warn));
    return { ...followOwnNames(change), attributes, associations };
  });
  return changes.some(({ before, after }) => before !== after) ? followTypes(models, changes, build) : models;
}
