import type { AssociationDescription } from '../../description/model-description';
import type { ModelInternals } from '../../sequelize/internals';
import { associatedModels } from '../../sequelize/read-model';
import { unscopedModel } from '../../sequelize/scopes';
import type { Variant } from '../../strategies/context';
import { SchemaError } from '../../support/errors';
import { mapValues } from '../../support/objects';
import { unknownName } from '../../support/suggest';
import type { GeneratorCall } from '../generator-call';
import type { GeneratorLink } from '../generator-link';
import { ModelContext } from '../model-context';
import { hiddenNames } from '../properties/hidden';
import { type PropertyDescription, memberName } from '../properties/property-description';
import { selectProperties } from '../properties/select-properties';
import { VIEW } from './view-link';
import type { AnyView, ViewOptions } from './view-types';

/** An association of a view, with the view of its rows. */
export interface IncludedView {
  readonly association: AssociationDescription;
  readonly view: AnyView;
  readonly declaration: ViewDeclaration;
}

/** The arguments of `getView`, checked. */
export interface ViewDeclaration extends Omit<ViewOptions, 'include' | 'scope'> {
  readonly name: string;
  readonly variant: Variant;
  readonly generator: GeneratorLink;
  /** The model under the view's scope. */
  readonly model: ModelInternals;
  /** By the name of each association. */
  readonly includes: Readonly<Record<string, IncludedView>>;
}

/** Why a view of one variant cannot include another through an association, if it cannot. */
function problemOf({ kind, name }: AssociationDescription, variant: Variant, included: Variant): string | undefined {
  if (variant === 'update') return 'An update view includes no rows. Give them routes and views of their own.';
  if (variant === 'create' && kind === 'belongsTo') {
    return 'A create view includes only hasMany and hasOne. Let the body give the foreign key of an existing row.';
  }
  if (variant === 'create' && kind === 'belongsToMany') {
    return `A create view includes only hasMany and hasOne. Include a hasMany to the join model, or set the ${name} after creating the row.`;
  }
  return variant === included
    ? undefined
    : `A ${variant} view includes only ${variant} views, and this is a ${included} view.`;
}

function checkInclude(
  name: string,
  view: AnyView,
  variant: Variant,
  context: ModelContext,
  path: string,
): IncludedView {
  const { associations } = context.description;
  const association = associations.find((other) => other.name === name);
  if (!association) {
    throw unknownName(
      'association',
      name,
      associations.map((other) => other.name),
      path,
    );
  }
  const { declaration } = view[VIEW];
  if (
    !declaration ||
    unscopedModel(declaration.model) !== unscopedModel(associatedModels(context.model, name).target)
  ) {
    throw new SchemaError(
      'invalid-option',
      path,
      `${view.name} is no view of ${association.target}. Pass one that is.`,
    );
  }
  const problem = problemOf(association, variant, declaration.variant);
  if (problem !== undefined) throw new SchemaError('invalid-option', path, problem);
  return { association, view, declaration };
}

export function declareView(name: string, options: ViewOptions, context: ModelContext): ViewDeclaration {
  const { variant = 'read', include = {}, nulls } = options;
  const misplaced = variant === 'read' ? options.provided && 'provided' : nulls && 'nulls';
  if (misplaced) throw new SchemaError('invalid-option', `${name}.${misplaced}`, `A ${variant} view does not take it.`);
  const [attributes, exclude, provided] = [options.attributes, options.exclude, options.provided].map((list) =>
    list?.slice(),
  );
  const includes = mapValues(include, (view, key) =>
    checkInclude(key, view, variant, context, `${name}.include.${key}`),
  );
  return {
    name,
    variant,
    attributes,
    exclude,
    provided,
    nulls,
    includes,
    generator: context.generator,
    model: context.model,
  };
}

/** The view's model within a call, with the generator that made the view. */
export function contextOfView({ generator, model }: ViewDeclaration, call: GeneratorCall): ModelContext {
  return new ModelContext(call, generator, model);
}

function reasonForAbsence(name: string, { variant }: ViewDeclaration, context: ModelContext): string {
  if (hiddenNames(context).includes(name)) return 'It is hidden, so no view has it.';
  const member = context.members.get(name);
  if (variant === 'read' && member?.kind === 'attribute' && !context.projection.selects(name)) {
    return 'The scope leaves it out. Give the view a scope that has it, or scope: null.';
  }
  return `The ${variant} variant does not have it. Take it out of the view.`;
}

/** The properties of a view. Its types promise each name that it lists, so one that is missing is an error. */
export function viewProperties(
  declaration: ViewDeclaration,
  context: ModelContext,
  quiet = false,
): PropertyDescription[] {
  const { variant, attributes, exclude = [], provided = [], includes } = declaration;
  const included = Object.keys(includes);
  const leftOut = [...exclude, ...provided];
  const properties = selectProperties(context, variant, {
    selection: { attributes, exclude: leftOut },
    included,
    quiet,
  });
  const present = new Set([...leftOut, ...properties.flatMap((property) => [property.name, memberName(property)])]);
  const absent = [...(attributes ?? []), ...included].find((name) => !present.has(name));
  if (absent === undefined) return properties;
  const needsView = !included.includes(absent) && context.description.associations.some(({ name }) => name === absent);
  const reason = needsView
    ? 'It is an association. Give it a view under include.'
    : reasonForAbsence(absent, declaration, context);
  throw new SchemaError('invalid-option', `${declaration.name}.${absent}`, reason);
}

/** The attributes of an included row that Sequelize sets when it creates the row with its parent. */
export function keysToParent({ foreignKey, scope }: AssociationDescription): string[] {
  return [foreignKey, ...Object.keys(scope ?? {})];
}

/** The view of included rows. In a body, their key to the parent counts as provided. */
export function declarationOfRows({ association, declaration }: IncludedView): ViewDeclaration {
  if (declaration.variant === 'read') return declaration;
  return { ...declaration, provided: [...(declaration.provided ?? []), ...keysToParent(association)] };
}
