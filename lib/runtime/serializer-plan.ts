import type { ModelInternals } from '../sequelize/internals';
import type { Instance } from '../sequelize/rows';
import type { Convert } from '../strategies/types/codecs';
import type { UnknownRecord } from '../support/objects';
import type { WriteOnlyFilter } from './write-only';

interface SerializedMember {
  /** The name in JSON. */
  readonly key: string;
  /** The name on the row. */
  readonly name: string;
  /** Whether null is written. If not, the key is left out. */
  readonly nullable: boolean;
  /** Tells whether a row that lacks the value is known to have none, as a row fresh from `create()` may be. */
  readonly isEmptyOn?: (row: Instance) => boolean;
}

export interface SerializedField extends SerializedMember {
  /** `stored` is read from the row's values, `getter` and `virtual` through its getter, `computed` wherever it is. */
  readonly source: 'stored' | 'getter' | 'virtual' | 'computed';
  readonly encode: Convert;
  /** The part of `encode` that hides what is within the value. */
  readonly filter?: WriteOnlyFilter;
  /** Parses what only a raw row holds as text. */
  readonly parseRaw?: Convert;
}

export interface SerializedAssociation extends SerializedMember {
  readonly many: boolean;
  readonly plan: SerializerPlan;
  /** The join row that each associated row may carry. */
  readonly joinRow?: SerializedAssociation;
}

/** What to take from the rows of one model. Plans may refer to each other in cycles. */
export interface SerializerPlan {
  readonly model: ModelInternals;
  /** The attributes that are stored. */
  readonly columns: ReadonlySet<string>;
  readonly fields: SerializedField[];
  readonly associations: SerializedAssociation[];
  /** The plan for a row of any model that a getter may return. */
  readonly planFor: (row: Instance) => SerializerPlan;
  /** Has a key for each field. A copy of it is filled, and later written as JSON, much faster than an empty object. */
  blank?: UnknownRecord;
}
