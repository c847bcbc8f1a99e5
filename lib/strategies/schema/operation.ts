import type { JsonSchema } from '../../json-schema/json-schema';
import { own } from '../../support/objects';

export const HTTP_METHODS = ['get', 'post', 'put', 'patch', 'delete', 'head', 'options'] as const;

export type HttpMethod = (typeof HTTP_METHODS)[number];

export interface OperationParameter {
  readonly name: string;
  readonly description?: string;
  readonly schema: JsonSchema;
}

/** The fields of an operation, as OpenAPI lays them out. */
export interface OperationFields {
  readonly parameters?: readonly JsonSchema[];
  readonly requestBody?: JsonSchema;
  readonly responses?: Readonly<Record<string, JsonSchema>>;
  readonly [field: string]: unknown;
}

/** An API operation, before a version of OpenAPI spells it. Its schemas are spelled already. */
export interface Operation {
  readonly path: string;
  readonly method: HttpMethod;
  readonly operationId: string;
  readonly summary: string;
  readonly tag: string;
  /** The parameters in the path. */
  readonly keys: readonly OperationParameter[];
  readonly query?: readonly OperationParameter[];
  readonly body?: JsonSchema;
  readonly responses: Readonly<Record<string, { readonly description: string; readonly schema?: JsonSchema }>>;
  /** What a route says beyond that. It wins over the rest. */
  readonly fields?: OperationFields;
}

/** A reference cannot have other fields beside it. */
function overlay(generated: JsonSchema | undefined, given: JsonSchema | undefined): JsonSchema {
  return given?.$ref === undefined ? { ...generated, ...given } : given;
}

/** Adds a route's own fields to an operation. A parameter, body or response that both have is merged. */
export function addFields(generated: OperationFields, fields: OperationFields): JsonSchema {
  const operation: JsonSchema = { ...generated, ...fields };
  const { parameters, requestBody, responses } = fields;
  if (parameters) {
    const known = generated.parameters ?? [];
    const twinOf = ({ name, in: location }: JsonSchema, others: readonly JsonSchema[]): JsonSchema | undefined =>
      others.find((other) => other.name === name && other.in === location);
    operation.parameters = [
      ...known.map((parameter) => overlay(parameter, twinOf(parameter, parameters))),
      ...parameters.filter((parameter) => !twinOf(parameter, known)),
    ];
  }
  if (requestBody) operation.requestBody = overlay(generated.requestBody, requestBody);
  if (responses) {
    const statuses = Object.keys({ ...generated.responses, ...responses });
    operation.responses = Object.fromEntries(
      statuses.map((status) => [status, overlay(own(generated.responses, status), own(responses, status))]),
    );
  }
  return operation;
}
