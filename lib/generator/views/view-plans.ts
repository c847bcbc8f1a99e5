import { type AssociationDescription, isNullable, isToMany } from '../../description/model-description';
import type { SerializedField, SerializerPlan } from '../../runtime/serializer-plan';
import type { ValidatedField } from '../../runtime/validator';
import { type Instance, isFresh } from '../../sequelize/rows';
import type { Convert } from '../../strategies/types/codecs';
import { type DataTypeDescription, traitsOf } from '../../types/data-type';
import type { GeneratorCall } from '../generator-call';
import { SerializerPlanner, keepsNull, serializedField } from '../plans/serializer-plan';
import { validatedField } from '../plans/validator-plan';
import type { PropertyDescription } from '../properties/property-description';
import { adviseOnSerializing } from '../schema/advice';
import { type ViewDeclaration, contextOfView, declarationOfRows, viewProperties } from './view-declaration';

function asViewField(field: SerializedField, { attribute }: PropertyDescription): SerializedField {
  // Sequelize forgets which virtuals a separate query asked for, so a view goes by what the getter reads.
  if (field.source === 'virtual') return { ...field, source: 'computed' };
  const startsAsNull = attribute && attribute.type.key !== 'VIRTUAL' && isNullable(attribute) && !attribute.default;
  return startsAsNull ? { ...field, isEmptyOn: isFresh } : field;
}

/** A row that was just created has no other rows yet, unless it holds a key to one. */
function hasNoRows({ kind, foreignKey }: AssociationDescription): (row: Instance) => boolean {
  return (row) => isFresh(row) && (kind !== 'belongsTo' || (row.dataValues[foreignKey] ?? null) === null);
}

export function viewSerializerPlan(declaration: ViewDeclaration, call: GeneratorCall): SerializerPlan {
  const { nulls, includes } = declaration;
  const context = contextOfView(declaration, call);
  const plan = new SerializerPlanner(nulls).emptyPlan(context);
  const properties = viewProperties(declaration, context, true);
  adviseOnSerializing(context, properties);
  for (const property of properties) {
    const included = property.association && includes[property.association.name];
    if (!included) {
      plan.fields.push(asViewField(serializedField(property, context, nulls), property));
      continue;
    }
    const { association } = included;
    plan.associations.push({
      key: property.name,
      name: association.name,
      many: isToMany(association),
      nullable: keepsNull(property, context, nulls),
      isEmptyOn: hasNoRows(association),
      plan: viewSerializerPlan(included.declaration, call),
    });
  }
  return plan;
}

/** Sequelize takes a date as text too, but the static type of a view's value says `Date`. */
function dateDecoder(type: DataTypeDescription): Convert | undefined {
  const { kind } = traitsOf(type);
  if (kind === 'date' && type.sql === undefined) {
    return (value) => (typeof value === 'string' && !Number.isNaN(Date.parse(value)) ? new Date(value) : value);
  }
  const decode = type.element && (kind === 'array' || kind === 'virtual') ? dateDecoder(type.element) : undefined;
  return decode && ((value) => (Array.isArray(value) ? value.map(decode) : decode(value)));
}

export function viewFields(declaration: ViewDeclaration, call: GeneratorCall): ValidatedField[] {
  const context = contextOfView(declaration, call);
  return viewProperties(declaration, context, true).map((property) => {
    const { attribute, association } = property;
    const field = validatedField(property, declaration.variant, context);
    const included = association && declaration.includes[association.name];
    if (included) return { ...field, rows: viewFields(declarationOfRows(included), call) };
    return { ...field, decode: field.decode ?? (attribute && dateDecoder(attribute.type)) };
  });
}
