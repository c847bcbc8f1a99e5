import { isNullable, isToMany } from '../description/model-description';
import type { Definitions, Schema } from '../json-schema/json-schema';
import type { SerializedField, SerializerPlan } from '../runtime/serializer';
import type { ValidatorPlan } from '../runtime/validator';
import type { ModelInternals } from '../sequelize/internals';
import { associatedModels } from '../sequelize/read-model';
import type { Variant } from '../strategies/context';
import { encodeAny, rawParserOf } from '../strategies/types/codecs';
import { getOrAdd, put } from '../support/objects';
import type { Generation, Subject } from './generation';
import { ModelSchemas } from './model-schema';
import type { Filter, ValueProperty } from './property';
import { selectProperties } from './select-properties';
import { annotatedNull } from './value-schema';

function serializedField(property: ValueProperty, subject: Subject, generation: Generation): SerializedField {
  const { key, name, attribute } = property;
  const context = generation.context(subject, 'read', name);
  const isVirtual = attribute.type.key === 'VIRTUAL';
  const hasGetter = attribute.get !== undefined || attribute.readsAsNumber === true;
  const gettersSource = isVirtual ? 'virtual' : 'getter';
  return {
    key,
    name,
    source: property.kind === 'computed' ? 'computed' : hasGetter ? gettersSource : 'stored',
    // A NOT NULL attribute that is null on a row is one that the row does not know. NaN is the exception.
    nullable:
      annotatedNull(property) ??
      (isNullable(attribute) || (property.kind === 'attribute' && !attribute.primaryKey && !isVirtual)),
    encode:
      hasGetter && !isVirtual && !attribute.type.custom
        ? encodeAny
        : generation.settings.typeStrategy.toEncoder(attribute, context),
    parseRaw: rawParserOf(attribute.type, context),
  };
}

/** What the `read` schema of a model describes, down through its associations. */
export function serializerPlan(root: Subject, filter: Filter, generation: Generation): SerializerPlan {
  const waiting: (() => void)[] = [];
  const shared = new Map<ModelInternals, SerializerPlan>();

  function planOf(subject: Subject, rootFilter?: Filter, withAssociations = true): SerializerPlan {
    const plan: SerializerPlan = { model: subject.model, fields: [], associations: [] };
    waiting.push(() => {
      for (const property of selectProperties(subject, 'read', generation, rootFilter)) {
        if (property.kind !== 'association') {
          plan.fields.push(serializedField(property, subject, generation));
        } else if (withAssociations) {
          const { target, through } = associatedModels(subject.model, property.name);
          const rows = getOrAdd(shared, target, () => planOf(generation.subject(target)));
          const joinRow = through && {
            key: through.name,
            name: through.name,
            many: false,
            plan: planOf(generation.subject(through), undefined, false),
          };
          plan.associations.push({
            key: property.key,
            name: property.name,
            many: isToMany(property.association),
            plan: rows,
            joinRow,
          });
        }
      }
    });
    return plan;
  }

  const plan = planOf(root, filter);
  for (const fill of waiting) fill();
  return plan;
}

export function validatorPlan(
  subject: Subject,
  variant: Variant,
  filter: Filter,
  generation: Generation,
): Omit<ValidatorPlan, 'jsonSchema'> {
  const schema: Schema = new ModelSchemas(generation).root(subject, variant, filter, false);
  const definitions: Definitions = {};
  for (const { name, make } of generation.definitions) put(definitions, name, make());

  const fields = selectProperties(subject, variant, generation, filter).map((property) => ({
    key: property.key,
    name: property.name,
    decode:
      property.kind === 'association'
        ? undefined
        : generation.settings.typeStrategy.toDecoder(
            property.attribute,
            generation.context(subject, variant, property.name),
          ),
  }));
  return {
    schema,
    definitions,
    fields,
    readOnly: new Set(selectProperties(subject, 'read', generation).map(({ key }) => key)),
  };
}
