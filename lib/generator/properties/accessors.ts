import type { AttributeDescription } from '../../description/model-description';
import { type Schema, allowsType, typeKeyword, typeOfValue, typesOf } from '../../json-schema/json-schema';
import { toInstance } from '../../sequelize/rows';
import { attempt, sampleValues } from '../../sequelize/sample-rows';
import type { AttributeContext } from '../../strategies/types/type-context';
import { clone } from '../../support/objects';
import { isText, traitsOf } from '../../types/data-type';
import type { ModelContext } from '../model-context';

/** Text that a getter might parse. */
const ENCODED_TEXTS = ['{"a":1}', ' a,b;c '];
/** A setter that calls one of these takes a list or an object. */
const ENCODES = /\bJSON\.stringify\(|\.join\(/;

/** What the getter makes of made-up rows, beside what each row holds. A row on which it throws is left out. */
function tryGetter(attribute: AttributeDescription, context: ModelContext): { from: unknown; to: unknown }[] {
  const { model, description, settings } = context;
  const values = sampleValues(description.attributes);
  // A BIGINT or a DECIMAL is a number in one database and text in another.
  const encode = settings.typeStrategy.toEncoder(attribute, context.attributeContext('read', attribute.name));
  const usual = ['integer', 'decimal'].includes(traitsOf(attribute.type).kind)
    ? encode(values[attribute.name])
    : values[attribute.name];
  return [usual, ...(isText(attribute.type) ? ENCODED_TEXTS : [])].flatMap((from) => {
    const outcome = attempt(() => toInstance(model, { ...values, [attribute.name]: from }).get(attribute.name));
    return outcome ? { from: clone(from), to: clone(outcome.result) } : [];
  });
}

/** Whether the getter hides its value from JSON, by giving nothing or a function that returns the value. */
export function getterHides(attribute: AttributeDescription, context: ModelContext): boolean {
  if (!attribute.get || attribute.type.key === 'VIRTUAL') return false;
  const outcomes = tryGetter(attribute, context);
  return outcomes.length > 0 && outcomes.every(({ to }) => to === undefined || typeof to === 'function');
}

/**
 * The looser schema that an attribute needs because its getter or setter converts the value, or undefined if the
 * column's schema holds. A getter is tried on made-up rows. A setter takes what the getter gives, and is never run.
 */
export function schemaThroughAccessors(
  column: Schema,
  attribute: AttributeDescription,
  place: AttributeContext,
  context: ModelContext,
): Schema | undefined {
  const isRead = place.variant === 'read';
  if (!(isRead ? attribute.get : attribute.set) || attribute.type.key === 'VIRTUAL') return undefined;
  const remedy = "Give it a jsonSchema annotation with the type of its JSON, or {} if that is the column's.";
  place.warn(
    'accessor',
    `It has a ${isRead ? 'getter' : 'setter'}, so its JSON may differ from the column's. ${remedy}`,
  );

  const outcomes = attribute.get ? tryGetter(attribute, context) : [];
  const changed = outcomes.filter(({ from, to }) => JSON.stringify(from) !== JSON.stringify(to));
  const types = typesOf(column).map((type) => (type === 'integer' ? 'number' : type));
  const keepsType = changed.every(({ to }) => allowsType(types, typeOfValue(to)));
  if (!isRead && (!keepsType || (ENCODES.test(String(attribute.set)) && isText(attribute.type)))) return {};
  if (isRead && (!keepsType || outcomes.length === 0)) return {};
  // Whatever bounds a stored number has, they do not hold for one in another unit.
  const mayDiffer = changed.length > 0 && (isRead || types.includes('number'));
  if (!mayDiffer) return undefined;
  return column.type === undefined ? {} : { type: typeKeyword([...new Set(types)]) };
}
