import type { AttributeDescription, ModelDescription } from '../../description/model-description';
import type { InstanceInternals } from '../../sequelize/internals';
import { columnOf } from '../../sequelize/naming';
import { lazy } from '../../support/lazy';

/** Looks up a model's attributes at once, as a model may have thousands of them and as many associations. */
export interface AttributeIndex {
  readonly model: ModelDescription;
  /** The primary key, unless it has none or several attributes. */
  readonly soleKey?: AttributeDescription;
  named(name: string): AttributeDescription | undefined;
  atColumn(column: string): AttributeDescription | undefined;
}

export function indexAttributes(model: ModelDescription, instance: InstanceInternals | undefined): AttributeIndex {
  const keys = model.attributes.filter(({ primaryKey }) => primaryKey);
  const byName = lazy(() => new Map(model.attributes.map((each) => [each.name, each])));
  const byColumn = lazy(() => new Map(model.attributes.map((each) => [columnOf(each, model, instance), each])));
  return {
    model,
    soleKey: keys.length === 1 ? keys[0] : undefined,
    named: (name) => byName().get(name),
    atColumn: (column) => byColumn().get(column),
  };
}
