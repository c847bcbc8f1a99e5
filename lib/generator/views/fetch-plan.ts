import type { AssociationDescription, AttributeDescription } from '../../description/model-description';
import { readsOf } from '../../sequelize/function-text';
import type { ModelInternals } from '../../sequelize/internals';
import { associatedModels, rawAttributesOf } from '../../sequelize/read-model';
import { postOrder } from '../../support/graph';
import { own } from '../../support/objects';
import type { GeneratorCall } from '../generator-call';
import type { ModelContext } from '../model-context';
import { memberName } from '../properties/property-description';
import { type ViewDeclaration, contextOfView, viewProperties } from './view-declaration';

/** What a query must fetch for a view. */
export interface FetchPlan {
  /** The model under the view's scope. */
  readonly model: ModelInternals;
  /** All attributes of the model that are stored. */
  readonly columns: readonly AttributeDescription[];
  /** Names of attributes, and the scope's expressions with their aliases. */
  readonly attributes: readonly unknown[];
  readonly includes: readonly { readonly association: AssociationDescription; readonly plan: FetchPlan }[];
}

/** The members that a getter reads. If neither a VIRTUAL's `fields` nor the getter's text tells, it may read any column. */
function needsOf(name: string, columns: readonly string[], context: ModelContext): readonly string[] {
  const { description, model } = context;
  const attribute = description.attributes.find((other) => other.name === name);
  const accessor: { get?: unknown } | undefined = Object.getOwnPropertyDescriptor(model.prototype, name);
  const getter =
    attribute?.get ?? own(description.options.getterMethods, name) ?? (attribute ? undefined : accessor?.get);
  if (!getter || description.associations.some((association) => association.name === name)) return [];

  const declared = (own(rawAttributesOf(model), name)?.type as { fields?: string[] } | undefined)?.fields;
  const members = [...description.attributes, ...description.associations].map((member) => member.name);
  const reads = readsOf(getter);
  if (reads?.every((read) => members.includes(read))) return [...(declared ?? []), ...reads];
  return declared ?? columns;
}

/** The attributes by which an association finds its rows, on the side of its source. */
function sourceKeys({ kind, foreignKey, sourceKey }: AssociationDescription): string[] {
  if (kind === 'belongsTo') return [foreignKey];
  return sourceKey === undefined ? [] : [sourceKey];
}

/** @param through The association by which another view includes this one. */
export function fetchPlanOf(
  declaration: ViewDeclaration,
  call: GeneratorCall,
  through?: AssociationDescription,
): FetchPlan {
  const context = contextOfView(declaration, call);
  const { description, projection } = context;
  const columns = description.attributes.filter(({ type }) => type.key !== 'VIRTUAL');
  const columnNames = columns.map(({ name }) => name);
  const includes = Object.values(declaration.includes).map(({ association, declaration: rows }) => {
    const plan = fetchPlanOf(rows, call, association);
    // A view without a scope of its own leaves the rows under that of the association.
    const model = plan.model.scoped ? plan.model : associatedModels(context.model, association.name).target;
    return { association, plan: { ...plan, model } };
  });

  const shown = viewProperties(declaration, context, true).map(memberName);
  const needed = new Set([
    ...columns.filter(({ primaryKey }) => primaryKey).map(({ name }) => name),
    ...includes.flatMap(({ association }) => sourceKeys(association)),
    ...(through?.kind === 'hasMany' ? [through.foreignKey] : []),
    ...postOrder(shown, (name) => needsOf(name, columnNames, context)),
  ]);
  const computed = projection.computed.filter(([, alias]) => needed.has(alias));
  const attributes = description.attributes
    .map(({ name }) => name)
    .filter((name) => needed.has(name) && !computed.some(([, alias]) => alias === name));
  return { model: context.model, columns, attributes: [...attributes, ...computed], includes };
}
