import { type AttributeDescription, isNullable } from '../../description/model-description';
import type { Variant } from '../../strategies/context';
import type { UnknownRecord } from '../../support/objects';

interface VariantRules {
  /** Follows the model's name in a document. */
  readonly suffix: string;
  /** Whether unknown keys are refused. */
  readonly closed: boolean;
  /** A default in an update would overwrite the row's value, with a validator that fills defaults in. */
  readonly showsDefaults: boolean;
  omits(attribute: AttributeDescription, annotation: UnknownRecord | undefined): boolean;
  requires(attribute: AttributeDescription): boolean;
}

/** Whether Sequelize or the database gives the value. */
export function isManaged(attribute: AttributeDescription): boolean {
  return attribute.role !== undefined || Boolean(attribute.autoIncrement);
}

function isVirtual(attribute: AttributeDescription): boolean {
  return attribute.type.key === 'VIRTUAL';
}

function isReadOnly(attribute: AttributeDescription, annotation: UnknownRecord | undefined): boolean {
  return (
    isManaged(attribute) ||
    annotation?.readOnly === true ||
    (isVirtual(attribute) && attribute.get !== undefined && !attribute.set)
  );
}

function hasDefault({ default: given }: AttributeDescription): boolean {
  return given !== undefined && !(given.kind === 'value' && given.value === null);
}

export const VARIANTS: Readonly<Record<Variant, VariantRules>> = {
  read: {
    suffix: '',
    closed: false,
    showsDefaults: true,
    // A virtual with only a setter, such as a password, is never on a fetched row.
    omits: (attribute, annotation) =>
      annotation?.writeOnly === true || (isVirtual(attribute) && attribute.set !== undefined && !attribute.get),
    requires: (attribute) => !isNullable(attribute) && !isVirtual(attribute),
  },
  create: {
    suffix: 'Create',
    closed: true,
    showsDefaults: true,
    omits: isReadOnly,
    requires: (attribute) => !isNullable(attribute) && !hasDefault(attribute),
  },
  update: {
    suffix: 'Update',
    closed: true,
    showsDefaults: false,
    omits: (attribute, annotation) => attribute.primaryKey === true || isReadOnly(attribute, annotation),
    requires: () => false,
  },
};
