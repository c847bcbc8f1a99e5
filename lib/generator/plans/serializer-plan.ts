import { isNullable, isToMany } from '../../description/model-description';
import { type SerializedField, type SerializerPlan, serialize } from '../../runtime/serializer';
import { encodeAny, rawParserOf } from '../../strategies/types/codecs';
import { getOrAdd } from '../../support/objects';
import type { ModelContext } from '../model-context';
import { annotatedNull } from '../properties/annotations';
import type { PropertyDescription } from '../properties/property-description';
import { selectProperties } from '../properties/select-properties';
import type { Selection } from '../schema-options';

function serializedField({ name: key, attribute }: PropertyDescription, context: ModelContext): SerializedField {
  if (!attribute) return { key, name: key, source: 'computed', nullable: true, encode: encodeAny };
  const { name } = attribute;
  const member = context.members.get(name);
  const place = context.attributeContext('read', name);
  const isVirtual = attribute.type.key === 'VIRTUAL';
  const hasGetter = attribute.get !== undefined || attribute.readsAsNumber === true;
  const gettersSource = isVirtual ? 'virtual' : 'getter';
  return {
    key,
    name,
    source: member?.kind === 'attribute' ? (hasGetter ? gettersSource : 'stored') : 'computed',
    // A NOT NULL attribute that is null on a row is one that the row does not know. NaN is the exception.
    nullable: annotatedNull(member?.annotation) ?? (isNullable(attribute) || (!attribute.primaryKey && !isVirtual)),
    encode:
      hasGetter && !isVirtual && !attribute.type.custom
        ? encodeAny
        : context.settings.typeStrategy.toEncoder(attribute, place),
    parseRaw: rawParserOf(attribute.type, place),
  };
}

/** The result of `getSerializer`: it gives what the `read` schema describes, down through the associations. */
export function compileSerializer(root: ModelContext, rootSelection: Selection): (row: object) => unknown {
  const waiting: (() => void)[] = [];
  const shared = new Map<ModelContext, SerializerPlan>();

  function planOf(context: ModelContext, selection?: Selection, withAssociations = true): SerializerPlan {
    const plan: SerializerPlan = { model: context.model, fields: [], associations: [] };
    waiting.push(() => {
      for (const property of selectProperties(context, 'read', { selection, quiet: true })) {
        const { name: key, association } = property;
        if (!association) plan.fields.push(serializedField(property, context));
        if (!association || !withAssociations) continue;
        const { target, through } = context.associated(association.name);
        const name = through?.description.name ?? '';
        plan.associations.push({
          key,
          name: association.name,
          many: isToMany(association),
          plan: getOrAdd(shared, target, () => planOf(target)),
          joinRow: through && { key: name, name, many: false, plan: planOf(through, undefined, false) },
        });
      }
    });
    return plan;
  }

  const plan = planOf(root, rootSelection);
  for (const fill of waiting) fill();
  return (row) => serialize(plan, row);
}
