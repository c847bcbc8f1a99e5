import { localReference } from '../../json-schema/definitions';
import type { Schema } from '../../json-schema/json-schema';
import { apiErrorSchema } from '../../runtime/errors/api-error';
import type { RequestParameter } from '../../runtime/requests/parameter';
import type { Operation, OperationParameter } from '../../strategies/schema/operation';
import { NamePool } from '../../support/name-pool';
import { type UnknownRecord, mapValues } from '../../support/objects';
import type { GeneratorCall } from '../generator-call';
import type { SchemaWriter } from '../schema/schema-writer';
import { operationIdsIn, schemaNamesIn } from './merge-base';
import { writeParameterSchema } from './route-schemas';

/** An operation of `paths` or `routes`, with its schemas still in draft 2020-12. Only its `fields` are spelled already. */
export interface OperationPlan extends Pick<Operation, 'method' | 'path' | 'summary' | 'tag' | 'fields'> {
  /** It is numbered if it is taken. */
  readonly operationId: string;
  /** What warnings call it. */
  readonly label: string;
  readonly keys: readonly RequestParameter[];
  readonly query?: readonly RequestParameter[];
  readonly body?: Schema;
  readonly success: Readonly<Record<string, { readonly description: string; readonly schema?: Schema }>>;
  /** The description of each status whose body is an `ApiError`. */
  readonly errors: Readonly<Record<string, string>>;
}

/** Has the strategy spell the schemas of operations, and gives each operation an id of its own. */
export function writeOperations(
  plans: readonly OperationPlan[],
  base: UnknownRecord,
  call: GeneratorCall,
  writer: SchemaWriter,
): Operation[] {
  const [ids, schemaNames] = [new NamePool(), new NamePool()];
  const givenIds = plans.flatMap(({ fields }) => (fields?.operationId as string | undefined) ?? []);
  for (const id of [...operationIdsIn(base), ...givenIds]) ids.claim(id);
  for (const name of schemaNamesIn(base, writer.strategy.schemasLocation)) schemaNames.claim(name);
  const errorName = schemaNames.claim('ApiError');
  const apiError = (): Schema => ({
    $ref: localReference(call.definitions.nameOf(apiErrorSchema, errorName, 'value', apiErrorSchema)),
  });

  return plans.map(({ label, success, errors, ...plan }) => {
    const writeParameter = (parameter: RequestParameter): OperationParameter => ({
      ...parameter,
      schema: writeParameterSchema(parameter.schema, `${label}.${parameter.name}`, call, writer.strategy),
    });
    return {
      ...plan,
      operationId: (plan.fields?.operationId as string | undefined) ?? ids.claim(plan.operationId, ''),
      keys: plan.keys.map(writeParameter),
      query: plan.query?.map(writeParameter),
      body: plan.body && writer.write(plan.body, label),
      responses: {
        ...mapValues(errors, (description) => ({ description, schema: writer.write(apiError(), label) })),
        ...mapValues(success, ({ description, schema }) => ({
          description,
          ...(schema && { schema: writer.write(schema, label) }),
        })),
      },
    };
  });
}
