import './sequelize/model-options';

export { SchemaFactory } from './schema-factory';
export { SchemaGenerator } from './generator/schema-generator';
export { ModelBuilder } from './builder/model-builder';
export { SchemaError } from './support/errors';

export { SchemaStrategy } from './strategies/schema/schema-strategy';
export { ClassicStrategy } from './strategies/schema/classic-strategy';
export { Draft06Strategy } from './strategies/schema/draft-06-strategy';
export { Draft07Strategy } from './strategies/schema/draft-07-strategy';
export { Draft201909Strategy } from './strategies/schema/draft-2019-09-strategy';
export { Draft202012Strategy } from './strategies/schema/draft-2020-12-strategy';
export { Swagger20Strategy } from './strategies/schema/swagger-20-strategy';
export { OpenApi30Strategy } from './strategies/schema/open-api-30-strategy';
export { OpenApi31Strategy } from './strategies/schema/open-api-31-strategy';
export { OpenApi32Strategy } from './strategies/schema/open-api-32-strategy';
export { InferredTableStrategy } from './strategies/tables/inferred-table-strategy';
export { TableStrategy } from './strategies/tables/table-strategy';
export { TypeStrategy } from './strategies/types/type-strategy';
export { ValidatorStrategy } from './strategies/validators/validator-strategy';

export { getAttributeSchema, getModelSchema, getSequelizeSchema } from './compat/sequelize-json-schema';
export { sequelizer } from './compat/json-sequelize';
export { PASS, SKIP } from './mixins';

export type { BuilderOptions, ModelsOptions, ReferenceOptions } from './builder/builder-options';
export type { AttributeName, View, ViewJson, ViewValue } from './generator/views/view-shapes';
export type {
  AnyView,
  BodyView,
  CreateView,
  Page,
  PageView,
  ReadView,
  ViewOptions,
} from './generator/views/view-types';
export type { AttributeDescription, ValidatorDescription } from './description/model-description';
export type { PropertyDescription } from './generator/properties/property-description';
export type { DocumentOptions } from './generator/document/document-options';
export type { SchemaOptions } from './generator/schema-options';
export type { JsonSchema } from './json-schema/json-schema';
export type { Mixin } from './mixins';
export type { FactoryOptions } from './options';
export type { ValidationIssue } from './runtime/issues';
export type { Validator } from './runtime/validator';
export type { Variant } from './strategies/context';
export type { WriteContext } from './strategies/schema/write-context';
export type { AttributeContext, PropertyContext } from './strategies/types/type-context';
export type { ColumnContext } from './strategies/validators/to-validators';
export type { SchemaWarning } from './support/warnings';
export type { KeyValue, QueryOptions } from './generator/requests/request-options';
export type { ApiError, ErrorResponse } from './runtime/errors/api-error';
export type { ErrorMapper } from './runtime/errors/error-mapper';
export type { FilterOperator } from './runtime/requests/filter-operators';
export type { KeyValidator } from './runtime/requests/key-validator';
export type { RequestParameter, RequestValidator } from './runtime/requests/parameter';
export type { OrderItem, QueryValidator, QueryValue } from './runtime/requests/query-validator';
export type { Migration, MigrationChange, MigrationInput, MigrationOptions } from './migration/migration-options';
