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
export type { DynamicModel } from './builder/model-builder';
export type { TableOptions } from './strategies/tables/table-options';
export type { ModelSchemaOptions, SequelizeSchemaOptions } from './compat/sequelize-json-schema';
export type {
  AnyFunction,
  AssociationDescription,
  AssociationKind,
  AttributeDescription,
  AttributeRole,
  DefaultDescription,
  IndexDescription,
  IndexFieldDescription,
  ModelDescription,
  ModelOptionsDescription,
  ReferenceDescription,
  ValidatorDescription,
  ValueKind,
} from './description/model-description';
export type { Database } from './dialects/database';
export type { DocumentOptions, OperationName, PathOptions } from './generator/document/document-options';
export type { Route } from './generator/document/route-options';
export type { PropertyDescription } from './generator/properties/property-description';
export type { KeyValue, QueryOptions } from './generator/requests/request-options';
export type { Nulls, SchemaOptions, Selection, SerializerOptions } from './generator/schema-options';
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
export type { Definitions, JsonSchema, JsonType, Schema } from './json-schema/json-schema';
export type { Migration, MigrationChange, MigrationInput, MigrationOptions } from './migration/migration-options';
export type { Mixin, MixinContext, MixinOption, MixinSubject } from './mixins';
export type { AnyModel, AssociationMode, FactoryOptions, Hidden, PerModel, TypedOptions } from './options';
export type { ApiError, ErrorResponse } from './runtime/errors/api-error';
export type { ErrorMapper } from './runtime/errors/error-mapper';
export type { ValidationIssue } from './runtime/issues';
export type { FilterOperator } from './runtime/requests/filter-operators';
export type { KeyValidator } from './runtime/requests/key-validator';
export type { RequestParameter, RequestValidator } from './runtime/requests/parameter';
export type { OrderItem, QueryValidator, QueryValue } from './runtime/requests/query-validator';
export type { Serialized, ValueOf } from './runtime/row-types';
export type { ValidationResult, Validator } from './runtime/validator';
export type { ModelClass, SequelizeLike } from './sequelize/internals';
export type { Language, ModuleFormat, SourcesOptions } from './source/sources-options';
export type { BinaryForm, StrategyContext, Variant } from './strategies/context';
export type { OutlinedModel, OutlinedProperty } from './strategies/schema/model-outline';
export type { OpenApiStrategy } from './strategies/schema/open-api-strategy';
export type { HttpMethod, Operation, OperationFields, OperationParameter } from './strategies/schema/operation';
export type { StrategyName } from './strategies/schema/registry';
export type { WriteContext } from './strategies/schema/write-context';
export type {
  ApiOutline,
  BodyOutline,
  DeclaredLink,
  OperationOutline,
  PropertyOutline,
  SchemaOutline,
} from './strategies/tables/api-outline';
export type {
  DatabaseDesign,
  DoubtfulLink,
  PlannedRelation,
  RelationDesign,
  SkippedSchema,
  TableDesign,
  TablePlan,
} from './strategies/tables/table-design';
export type { FoundLink, LinkContext, ListOutline, TableOutline } from './strategies/tables/table-outline';
export type { Convert } from './strategies/types/codecs';
export type { Refusal, StorageCheck } from './strategies/types/storage/refusal';
export type { AttributeContext, PropertyContext } from './strategies/types/type-context';
export type { DataTypeLike } from './strategies/types/type-strategy';
export type { ColumnContext } from './strategies/validators/to-validators';
export type { AdviceCode, ErrorCode, WarningCode } from './support/errors';
export type { Limits } from './support/limits';
export type { Naming } from './support/naming';
export type { UnknownRecord } from './support/objects';
export type { SchemaWarning, Warn, WarningOptions } from './support/warnings';
export type { DataTypeDescription, TypeKey } from './types/data-type';
