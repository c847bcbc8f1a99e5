import { isToMany } from '../../description/model-description';
import { legalName, localReference } from '../../json-schema/definitions';
import { type Schema, typeKeyword, typesOf } from '../../json-schema/json-schema';
import { isNullOnly } from '../../json-schema/nullable';
import { SchemaError } from '../../support/errors';
import type { GeneratorCall } from '../generator-call';
import type { ModelContext } from '../model-context';
import { keepsNull } from '../plans/serializer-plan';
import { type PropertyDescription, memberName } from '../properties/property-description';
import { warnOfLosses } from '../schema/losses';
import { associationSchema, objectSchema } from '../schema/object-schema';
import {
  type IncludedView,
  type ViewDeclaration,
  contextOfView,
  declarationOfRows,
  keysToParent,
  viewProperties,
} from './view-declaration';
import { VIEW } from './view-link';
import type { AnyView } from './view-types';

function withoutNull(schema: Schema): Schema {
  const result = { ...schema };
  if (Array.isArray(schema.type)) result.type = typeKeyword(schema.type.filter((type) => type !== 'null'));
  if (schema.enum) result.enum = schema.enum.filter((value) => value !== null);
  if (schema.anyOf) result.anyOf = schema.anyOf.filter((branch) => !isNullOnly(branch));
  return result;
}

/** A view fetches its own columns and associations, so a row has each of them, even if only as null. */
function asFetched(
  property: PropertyDescription,
  { nulls }: ViewDeclaration,
  context: ModelContext,
): PropertyDescription {
  const { attribute, association, schema, required } = property;
  const isFetched =
    association !== undefined || (attribute !== undefined && attribute.type.key !== 'VIRTUAL' && !attribute.get);
  const mayBeOmitted = !keepsNull(property, context, nulls) && typesOf(schema).includes('null');
  return mayBeOmitted
    ? { ...property, schema: withoutNull(schema), required: false }
    : { ...property, required: required || isFetched };
}

/** A list that must have an item cannot be left out of a body. */
function asSent(property: PropertyDescription): PropertyDescription {
  return property.association && property.schema.minItems > 0 ? { ...property, required: true } : property;
}

function rowSchema(included: IncludedView, call: GeneratorCall, inDocument: boolean): Schema {
  const { view, declaration, association } = included;
  const rows = declarationOfRows(included);
  // A view that has the key to the parent describes other bodies than these, so these cannot go by its name.
  const keys = declaration.variant === 'read' ? [] : keysToParent(association);
  const hasKey = (): boolean =>
    viewProperties(declaration, contextOfView(declaration, call), true).some((one) => keys.includes(memberName(one)));
  if (!inDocument || hasKey()) return viewSchema(rows, call, inDocument);
  return define(view, call, () => viewSchema(rows, call, true));
}

/** The draft 2020-12 schema of a view. `excused` are attributes that a body need not have, beyond the provided ones. */
export function viewSchema(
  declaration: ViewDeclaration,
  call: GeneratorCall,
  inDocument: boolean,
  excused: readonly string[] = [],
): Schema {
  const { name, variant, includes, provided = [] } = declaration;
  const context = contextOfView(declaration, call);
  const properties = viewProperties(declaration, context).map((property) =>
    variant === 'read' ? asFetched(property, declaration, context) : asSent(property),
  );
  warnOfLosses(context, variant, properties, [...provided, ...excused]);
  const schema = objectSchema(context, variant, properties, (property) => {
    const included = property.association && includes[property.association.name];
    if (!included) return property.schema;
    return associationSchema(property.schema, isToMany(included.association), rowSchema(included, call, inDocument));
  });
  // The model's own title and examples are those of a whole row.
  const { title: _title, examples: _examples, ...keywords } = schema;
  return { title: name, ...keywords };
}

export function pageSchema(name: string, item: Schema): Schema {
  const total: Schema = { type: 'integer', minimum: 0, description: 'How many rows there are on all pages' };
  return {
    title: name,
    type: 'object',
    properties: { items: { type: 'array', items: item }, total },
    required: ['items', 'total'],
  };
}

function define(view: AnyView, { definitions }: GeneratorCall, make: () => Schema): Schema {
  const name = legalName(view.name);
  if (definitions.find(view) === undefined) {
    if (definitions.names.has(name)) {
      throw new SchemaError('name-clash', view.name, 'Another view or model has this name. Rename the view.');
    }
    definitions.nameOf(view, name, 'view', () => schema);
    // It is made at once, so that the views within it take their names before anything else does.
    const schema = make();
  }
  return { $ref: localReference(name) };
}

/** Makes a view a definition of a document, with the views within it, and gives the reference to it. */
export function viewReference(view: AnyView, call: GeneratorCall): Schema {
  return define(view, call, () => view[VIEW].schema(call, true));
}
