import type { AssociationDescription, AttributeDescription } from '../description/model-description';
import type { UnknownRecord } from '../support/objects';

interface Named {
  /** The name in JSON. */
  readonly key: string;
  /** The name on the model. */
  readonly name: string;
  /** The user's keywords, as they were written. */
  readonly annotation: UnknownRecord | undefined;
}

export interface ValueProperty extends Named {
  readonly kind: 'attribute' | 'computed';
  readonly attribute: AttributeDescription;
}

export interface AssociationProperty extends Named {
  readonly kind: 'association';
  readonly association: AssociationDescription;
  readonly inline: boolean;
}

export type Property = ValueProperty | AssociationProperty;

/** What one call asks of the model at its root. Names that the model lacks are errors. */
export interface Filter {
  readonly attributes?: readonly string[];
  readonly exclude?: readonly string[];
}
