import type { JsonName } from '../support/naming';
import type { UnknownRecord } from '../support/objects';

// The types of a model's values, where its class declares them. They cannot follow a mapper that renames properties.

type IsLoose<T> = 0 extends 1 & T ? true : unknown extends T ? true : [keyof T] extends [never] ? true : false;

type Declared<T> = IsLoose<T> extends true ? UnknownRecord : T;

/** The attributes of a row. */
export type AttributesOf<Row> = Row extends { _attributes: infer Attributes } ? Declared<Attributes> : UnknownRecord;

/** What a validator's `value` is for a variant. */
export type ValueOf<Row, V> = V extends 'create'
  ? Row extends { _creationAttributes: infer Attributes }
    ? Declared<Attributes>
    : UnknownRecord
  : V extends 'update'
    ? Partial<AttributesOf<Row>>
    : AttributesOf<Row>;

/** What a value is in JSON. */
export type JsonOf<T> = T extends Date
  ? string
  : T extends Uint8Array
    ? string | { type: 'Buffer'; data: number[] }
    : T extends readonly (infer Item)[]
      ? JsonOf<Item>[]
      : T;

/** The JSON of a row. Scopes and annotations may leave out any attribute, and associations add properties. */
export type Serialized<Row, N = undefined> = {
  [Key in keyof AttributesOf<Row> as JsonName<Key, N>]?: JsonOf<AttributesOf<Row>[Key]>;
} & UnknownRecord;
