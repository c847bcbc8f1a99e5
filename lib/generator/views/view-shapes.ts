import type { AttributesOf, JsonOf, ValueOf } from '../../runtime/row-types';
import type { JsonName } from '../../support/naming';
import type { BodyView, CreateView, ReadView } from './view-types';

// The static types of a view, worked out from the model's class and the literal options of `getView`.

type Flatten<T> = { -readonly [Key in keyof T]: T[Key] } & {};
type IsLoose<T> = string extends keyof T ? true : false;
type RowLike = { _attributes: unknown } | readonly { _attributes: unknown }[];

/** Keys of a class that hold neither a method nor associated rows. */
type ValueKeys<T> = {
  [Key in keyof T]-?: 0 extends 1 & T[Key]
    ? Key
    : NonNullable<T[Key]> extends ((...args: never[]) => unknown) | RowLike
      ? never
      : Key;
}[keyof T] &
  string;

/** The names that the options of a view may list. */
export type AttributeName<Row> =
  IsLoose<AttributesOf<Row>> extends true ? string : ValueKeys<AttributesOf<Row>> | ValueKeys<Row>;

/** Drops the marks with which Sequelize tags a type, such as `CreationOptional`. */
type Plain<T> = T extends Date
  ? Date
  : string extends T
    ? string
    : number extends T
      ? number
      : T extends boolean
        ? T extends true
          ? true
          : false
        : T;
type PlainOrUnknown<T> = unknown extends T ? T : Plain<Exclude<T, undefined>>;

type TypeIn<Attributes, Row, Key> = PlainOrUnknown<
  IsLoose<Attributes> extends true
    ? Key extends keyof Row
      ? Row[Key]
      : unknown
    : Key extends keyof Attributes
      ? Attributes[Key]
      : Key extends keyof Row
        ? Row[Key]
        : unknown
>;

type Listed<Options, Option extends string> =
  Options extends Readonly<Record<Option, readonly (infer Name)[]>> ? Name : never;
type Includes<Options> = Options extends { readonly include: infer Views } ? Views : object;

type Shown<Attributes, Options> = Exclude<
  Options extends { readonly attributes: unknown }
    ? Listed<Options, 'attributes'>
    : IsLoose<Attributes> extends true
      ? string
      : ValueKeys<Attributes>,
  Listed<Options, 'exclude'> | Listed<Options, 'provided'> | keyof Includes<Options>
> &
  string;

/** A list or a single row, as the model's class declares the association. */
type Rows<Row, Key, Item, Missing> = Key extends keyof Row
  ? NonNullable<Row[Key]> extends readonly unknown[]
    ? Item[]
    : Item | Missing
  : Item[] | Item | Missing;

type ReadValues<Row, Options> = {
  [Key in Shown<AttributesOf<Row>, Options>]: JsonOf<TypeIn<AttributesOf<Row>, Row, Key>>;
} & {
  [Key in keyof Includes<Options>]: Rows<
    Row,
    Key,
    Includes<Options>[Key] extends ReadView<infer Json> ? Json : unknown,
    null
  >;
};

/** The keys that a row's JSON may lack: those that the factory may hide, and nulls that the view omits. */
type Unsure<Values, Options, Hidden> =
  | (Options extends { readonly attributes: unknown } ? never : string extends Hidden ? never : Hidden & keyof Values)
  | (Options extends { readonly nulls: 'omit' }
      ? { [Key in keyof Values]: null extends Values[Key] ? Key : never }[keyof Values]
      : never);

type Named<Values, Optional, N> = Flatten<
  { [Key in keyof Values as Key extends Optional ? never : JsonName<Key, N>]: Values[Key] } & {
    [Key in keyof Values as Key extends Optional ? JsonName<Key, N> : never]?: Values[Key];
  }
>;

/** The JSON of a row under a view. */
export type ViewJson<Row, Options, N = undefined, Hidden = never> = Named<
  ReadValues<Row, Options>,
  Unsure<ReadValues<Row, Options>, Options, Hidden>,
  N
>;

type RequiredKeys<T> = {
  [Key in keyof T]-?: [Extract<T[Key], null | undefined>] extends [never] ? Key : never;
}[keyof T];

type BodyValues<Row, Options, Input> = {
  [Key in Shown<Input, Options> & RequiredKeys<Input>]: TypeIn<Input, Row, Key>;
} & { [Key in Exclude<Shown<Input, Options>, RequiredKeys<Input>>]?: TypeIn<Input, Row, Key> } & {
  [Key in keyof Includes<Options>]?: Rows<
    Row,
    Key,
    Includes<Options>[Key] extends BodyView<infer Value> ? Value : unknown,
    never
  >;
};

/** The `value` of a body that passes a view, under the model's own names. */
export type ViewValue<Row, Options, V> = Flatten<BodyValues<Row, Options, ValueOf<Row, V>>>;

/** What `getView` gives for some options. */
export type View<Row, Options, N = undefined, Hidden = never> = Options extends { readonly variant: 'create' }
  ? CreateView<ViewValue<Row, Options, 'create'>>
  : Options extends { readonly variant: 'update' }
    ? BodyView<ViewValue<Row, Options, 'update'>>
    : ReadView<ViewJson<Row, Options, N, Hidden>>;
