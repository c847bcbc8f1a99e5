import type { JsonSchema, Schema } from '../json-schema/json-schema';
import { type FactoryOptions, checkFactoryOptions, toSettings } from '../options';
import type { KeyValidator } from '../runtime/requests/key-validator';
import type { QueryValidator } from '../runtime/requests/query-validator';
import type { Serialized, ValueOf } from '../runtime/row-types';
import type { Validator } from '../runtime/validator';
import { type ModelClass, asModel } from '../sequelize/internals';
import type { Variant } from '../strategies/context';
import { aString, checkOptions, rule } from '../support/option-rules';
import { type GeneratorLink, LINK } from './generator-link';
import { loadSteps } from './load-steps';
import type { ModelContext } from './model-context';
import type { PropertyDescription, PropertyRequest } from './properties/property-description';
import {
  SCHEMA_RULES,
  SELECTION_RULES,
  SERIALIZER_RULES,
  VIEW_RULES,
  type SchemaOptions,
  type Selection,
  type SerializerOptions,
} from './schema-options';
import type { AttributeName, View } from './views/view-shapes';
import type { KeyValue, QueryOptions } from './requests/request-options';
import type { ViewOptions } from './views/view-types';

/**
 * Describes one model: as schemas, as a validator of bodies, and as a serializer of rows.
 *
 * @example
 * const users = factory.getSchemaGenerator(User);
 * users.getSchema({ variant: 'create' });
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- So that any generator is a plain `SchemaGenerator<Row>`.
export class SchemaGenerator<Row extends object = object, N = any, Hidden = any> {
  /** @internal */
  readonly [LINK]: GeneratorLink;
  /** What the running call asks of `describeProperties`. It is kept here so that a subclass need not pass it on. */
  #request: PropertyRequest | undefined;

  constructor(
    readonly model: ModelClass<Row>,
    readonly options: FactoryOptions = {},
  ) {
    const internals = asModel(model);
    checkFactoryOptions(options);
    this[LINK] = {
      model: internals,
      settings: toSettings(options),
      isOverridden: () => this.describeProperties !== SchemaGenerator.prototype.describeProperties,
      describeProperties: (variant, request) => this.#describeFor(variant, request),
      createGenerator: (other) => new SchemaGenerator(other, options),
    };
  }

  /**
   * The model's schema. If you pass a strategy or a variant, it describes exactly what the database stores.
   * Otherwise it has the classic layout.
   *
   * @example
   * users.getSchema({ variant: 'update', exclude: ['role'] });
   */
  getSchema(options: SchemaOptions | readonly string[] = {}): JsonSchema {
    const request = Array.isArray(options) ? { attributes: options } : (options as SchemaOptions);
    checkOptions(request, SCHEMA_RULES);
    return this.#run(request, (context) => loadSteps().writeSchema(context, request));
  }

  /**
   * The `properties` of the model's schema.
   *
   * @example
   * users.getProperties(['id', 'name']);
   */
  getProperties(options: SchemaOptions | readonly string[] = {}): Record<string, JsonSchema> {
    return (this.getSchema(options) as Schema).properties ?? {};
  }

  /**
   * The schema of one attribute or association, by its name on the model or in JSON.
   *
   * @example
   * users.getAttributeSchema('email', { variant: 'create' });
   */
  getAttributeSchema(name: string, options: Pick<SchemaOptions, 'variant'> = {}): JsonSchema {
    aString(name, 'name');
    checkOptions(options, { variant: SCHEMA_RULES.variant });
    return this.#run({}, (context) => loadSteps().writeAttributeSchema(context, name, options.variant));
  }

  /**
   * Compiles a validator for the bodies of one variant. Keep it: compiling takes far longer than validating.
   *
   * @example
   * const { value, issues } = users.getValidator('create').validate(request.body);
   */
  getValidator<V extends Variant = 'create'>(
    variant: V = 'create' as V,
    selection: Selection = {},
  ): Validator<ValueOf<Row, V>> {
    SCHEMA_RULES.variant(variant, 'variant');
    checkOptions(selection, SELECTION_RULES);
    return this.#run(selection, (context) => loadSteps().compileValidator(context, variant, selection));
  }

  /**
   * Makes a function that turns a row, an instance or a raw one, into what the `read` schema describes.
   *
   * @example
   * response.json((await User.findAll()).map(users.getSerializer()));
   */
  getSerializer(options: SerializerOptions = {}): (row: Row | object) => Serialized<Row, N> {
    checkOptions(options, SERIALIZER_RULES);
    const serialize = this.#run(options, (context) => loadSteps().compileSerializer(context, options));
    return serialize as (row: object) => Serialized<Row, N>;
  }

  /**
   * A named shape of the model, which gives the docs, the run-time code and the static types. Make it once, and keep it.
   *
   * @example
   * const author = users.getView('Author', { attributes: ['id', 'name'] });
   * author.serialize(await User.findByPk(7, author.getFindOptions()));
   */
  getView<const Options extends ViewOptions<AttributeName<Row>> = object>(
    name: string,
    options: Options = {} as Options,
  ): View<Row, Options, N, Hidden> {
    rule('a name', (value) => typeof value === 'string' && value !== '')(name, 'name');
    checkOptions(options, VIEW_RULES);
    const view = this.#run(options, (context) => loadSteps().createView(name, options, context));
    return view as View<Row, Options, N, Hidden>;
  }

  /**
   * Compiles a validator for the path parameters that name a row: the primary key, or the given attributes.
   *
   * @example
   * users.getKeyValidator().validate({ id: '7' }); // { value: { id: 7 } }, ready for `where`
   */
  getKeyValidator<Name extends AttributeName<Row> = never>(
    attributes?: readonly Name[],
  ): KeyValidator<KeyValue<Row, Name>> {
    return this.#run({}, (context) => loadSteps().compileKeyValidator(context, attributes));
  }

  /**
   * Compiles a validator for the filters, the order and the page of a list. Only what is listed is accepted.
   *
   * @example
   * const query = users.getQueryValidator({ filter: { name: ['eq', 'contains'] }, sort: ['name'] });
   * const { value, issues } = query.validate(request.query); // value: { where, order, limit, offset }
   */
  getQueryValidator(options: QueryOptions<Row> = {}): QueryValidator {
    return this.#run({}, (context) => loadSteps().compileQueryValidator(context, options));
  }

  /**
   * The properties of one variant. Every output passes through here, so what an override removes, renames or
   * constrains holds in schemas, documents, validators, serializers and views.
   *
   * @example
   * protected override describeProperties(variant: Variant): PropertyDescription[] {
   *   return super.describeProperties(variant).filter(({ attribute }) => attribute?.name !== 'tenantId');
   * }
   */
  protected describeProperties(variant: Variant): PropertyDescription[] {
    const { describeProperties } = loadSteps();
    if (this.#request) return describeProperties(variant, this.#request);
    return this.#run({}, (context) => describeProperties(variant, { context }));
  }

  #describeFor(variant: Variant, request: PropertyRequest): PropertyDescription[] {
    const outer = this.#request;
    this.#request = request;
    try {
      return this.describeProperties(variant);
    } finally {
      this.#request = outer;
    }
  }

  #run<T>(selection: Selection, work: (context: ModelContext) => T): T {
    return loadSteps().GeneratorCall.forModel(this[LINK], selection, work);
  }
}
