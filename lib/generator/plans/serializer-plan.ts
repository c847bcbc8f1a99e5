import { type AssociationDescription, isNullable, isToMany } from '../../description/model-description';
import { serialize } from '../../runtime/serializer';
import type { SerializedAssociation, SerializedField, SerializerPlan } from '../../runtime/serializer-plan';
import { registeredModelOf } from '../../sequelize/rows';
import { encodeAny, givingText, rawParserOf } from '../../strategies/types/codecs';
import { getOrAdd } from '../../support/objects';
import type { ModelContext } from '../model-context';
import { annotatedNull } from '../properties/annotations';
import { type PropertyDescription, memberName } from '../properties/property-description';
import { selectProperties } from '../properties/select-properties';
import type { Nulls, SerializerOptions } from '../schema-options';
import { adviseOnDroppedIncludes, adviseOnSerializing } from '../schema/advice';

/** Whether a null is written under the `nulls` option. A built model is annotated where its source schema allows null. */
export function keepsNull(property: PropertyDescription, { members }: ModelContext, nulls: Nulls | undefined): boolean {
  const key = property.association?.kind === 'belongsTo' ? [property.association.foreignKey] : [];
  return (
    nulls !== 'omit' || [memberName(property), ...key].some((name) => annotatedNull(members.get(name)?.annotation))
  );
}

function sourceOf({ attribute }: PropertyDescription, { members }: ModelContext): SerializedField['source'] {
  if (!attribute || members.get(attribute.name)?.kind !== 'attribute') return 'computed';
  if (attribute.type.key === 'VIRTUAL') return attribute.get ? 'virtual' : 'getter';
  return attribute.get !== undefined || attribute.readsAsNumber === true ? 'getter' : 'stored';
}

export function serializedField(property: PropertyDescription, context: ModelContext, nulls?: Nulls): SerializedField {
  const name = memberName(property);
  const { attribute = { name, type: { key: 'VIRTUAL' }, allowNull: true, validators: [] } } = property;
  const place = context.attributeContext('read', name);
  const source = sourceOf(property, context);
  const isVirtual = attribute.type.key === 'VIRTUAL';
  const annotation = context.members.get(name)?.annotation;
  const ofType =
    source === 'getter' && !isVirtual && !attribute.type.custom
      ? encodeAny
      : context.settings.typeStrategy.toEncoder(attribute, place);
  const encode = attribute.type.key === 'DECIMAL' && annotation?.type === 'string' ? givingText(ofType) : ofType;
  const filter = context.call.nestedWriteOnly.filterFor(property.schema);
  // A null in a key or a NOT NULL virtual is a value that the row does not know. In another column it may be NaN.
  const mayBeNull = isNullable(attribute) || (!attribute.primaryKey && !isVirtual);
  return {
    key: property.name,
    name,
    source,
    nullable: keepsNull(property, context, nulls) && (annotatedNull(annotation) ?? mayBeNull),
    encode: filter ? (value) => filter(encode(value)) : encode,
    filter,
    parseRaw: rawParserOf(attribute.type, place),
  };
}

/** Makes the plans of one serializer. Models may include each other in long chains, so each is filled in later. */
export class SerializerPlanner {
  private readonly shared = new Map<ModelContext, SerializerPlan>();
  private readonly waiting: (() => void)[] = [];

  constructor(private readonly nulls?: Nulls) {}

  /** A plan with no fields yet. */
  emptyPlan(context: ModelContext): SerializerPlan {
    const stored = context.description.attributes.filter(({ type }) => type.key !== 'VIRTUAL');
    return {
      model: context.model,
      columns: new Set(stored.map(({ name }) => name)),
      fields: [],
      associations: [],
      planFor: (row) => this.finish(this.sharedPlan(context.call.contextOf(registeredModelOf(row)))),
    };
  }

  /** The plan for what the `read` schema of a model describes, down through its associations. */
  rootPlan(context: ModelContext, selection: SerializerOptions): SerializerPlan {
    return this.finish(this.plan(context, selection));
  }

  private finish(plan: SerializerPlan): SerializerPlan {
    for (const fill of this.waiting) fill();
    this.waiting.length = 0;
    return plan;
  }

  private sharedPlan(context: ModelContext): SerializerPlan {
    return getOrAdd(this.shared, context, () => this.plan(context));
  }

  private plan(context: ModelContext, selection?: SerializerOptions, isJoinRow = false): SerializerPlan {
    const plan = this.emptyPlan(context);
    this.waiting.push(() => {
      const properties = selectProperties(context, 'read', { selection, quiet: true });
      adviseOnSerializing(context, properties);
      adviseOnDroppedIncludes(context, properties, selection);
      for (const property of properties) {
        if (!property.association) plan.fields.push(serializedField(property, context, this.nulls));
        else if (!isJoinRow) plan.associations.push(this.association(property, property.association, context));
      }
    });
    return plan;
  }

  private association(
    property: PropertyDescription,
    association: AssociationDescription,
    context: ModelContext,
  ): SerializedAssociation {
    const { target, through } = context.associated(association.name);
    return {
      key: property.name,
      name: association.name,
      many: isToMany(association),
      nullable: keepsNull(property, context, this.nulls),
      plan: this.sharedPlan(target),
      joinRow: through && {
        key: through.joinRowName,
        name: through.description.name,
        many: false,
        nullable: false,
        plan: this.plan(through, undefined, true),
      },
    };
  }
}

/** The result of `getSerializer`. */
export function compileSerializer(context: ModelContext, options: SerializerOptions): (row: object) => unknown {
  context.call.excludeEverywhere(context, options.exclude);
  const plan = new SerializerPlanner(options.nulls).rootPlan(context, options);
  return (row) => serialize(plan, row);
}
