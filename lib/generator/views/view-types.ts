import type { CreateOptions, FindAndCountOptions, FindOptions } from 'sequelize';
import type { JsonSchema } from '../../json-schema/json-schema';
import type { Validator } from '../../runtime/validator';
import type { Variant } from '../../strategies/context';
import type { UnknownRecord } from '../../support/objects';
import type { Nulls, Selection } from '../schema-options';
import type { VIEW, ViewLink } from './view-link';

/** The options of `getView`. Attributes and associations go by their names on the model. */
export interface ViewOptions<Name extends string = string> extends Pick<Selection, 'scope'> {
  /** `read` by default. */
  readonly variant?: Variant;
  /** The only attributes that the view has. */
  readonly attributes?: readonly Name[];
  readonly exclude?: readonly Name[];
  /** A view for the rows of each association. The view has no other associations. */
  readonly include?: Readonly<Record<string, AnyView>>;
  /** The attributes that the server sets, which a client may not send. */
  readonly provided?: readonly Name[];
  readonly nulls?: Nulls;
}

/** One named shape of a model. In a route or in a base document, it stands for its schema. */
export interface AnyView {
  readonly name: string;
  /** The view's schema in the factory's language, with included views written in place. */
  getSchema(): JsonSchema;
  /** @internal */
  readonly [VIEW]: ViewLink;
}

/** The JSON of one page of rows. */
export interface Page<Item> {
  items: Item[];
  /** How many rows there are on all pages. */
  total: number;
}

/** The view of a page of rows. */
export interface PageView<Item = UnknownRecord> extends AnyView {
  /** Turns the result of `findAndCountAll` into JSON. */
  readonly serialize: (found: { rows: readonly object[]; count: number }) => Page<Item>;
}

/**
 * A shape of a model's rows in responses.
 *
 * @example
 * const item = products.getView('ProductItem', { attributes: ['id', 'name'], include: { tags: tag } });
 * item.serialize(await Product.findByPk(7, item.getFindOptions()));
 */
export interface ReadView<Json = UnknownRecord> extends AnyView {
  /** Turns a row into JSON. It throws for null, so answer a row that was not found first. */
  readonly serialize: (row: object | null) => Json;
  /** Your options for a query, with the attributes and associations that the view needs added. */
  getFindOptions(): Pick<FindOptions, 'attributes' | 'include'>;
  getFindOptions<Options extends FindAndCountOptions & { rejectOnEmpty?: boolean | Error }>(
    options: Options | undefined,
  ): Options & Pick<FindOptions, 'attributes' | 'include'>;
  readonly page: PageView<Json>;
}

/**
 * A shape of request bodies. It is a Standard Schema.
 *
 * @example
 * const newOrder = orders.getView('NewOrder', { variant: 'create', provided: ['userId'], include: { lines: newLine } });
 * const { value, issues } = newOrder.validate(request.body);
 */
export interface BodyView<Value = UnknownRecord> extends AnyView, Validator<Value> {}

export interface CreateView<Value = UnknownRecord> extends BodyView<Value> {
  /** Your options for `Model.create`, with those added that store the included rows too. */
  getCreateOptions(): Pick<CreateOptions, 'include'>;
  getCreateOptions<Options extends CreateOptions>(
    options: Options | undefined,
  ): Options & Pick<CreateOptions, 'include'>;
}
