import { isObject } from '../../support/objects';
import type { ValidationIssue } from '../issues';
import { ERROR_MESSAGES, type ErrorResponse } from './api-error';
import { ModelIssues, type ModelNames } from './model-issues';
import {
  type ErrorItem,
  type SequelizeError,
  danglingColumns,
  failedCheck,
  isOtherSqliteConstraint,
  itemsOf,
  uniqueColumns,
  writtenTable,
} from './sequelize-error';

/**
 * Turns an error of Sequelize into a response, or gives undefined for an error that is not the client's.
 *
 * @example
 * const { status, body } = toApiError(error) ?? { status: 500, body: { message: 'Something went wrong' } };
 */
export type ErrorMapper = (error: unknown) => ErrorResponse | undefined;

function respond(status: ErrorResponse['status'], issues: readonly ValidationIssue[] = []): ErrorResponse {
  const distinct = [...new Map(issues.map((issue) => [JSON.stringify(issue), issue])).values()];
  return { status, body: { message: ERROR_MESSAGES[status], issues: distinct } };
}

/** Whether a validator failed because a query of its own did. The message is then the database's. */
function isFailedQuery({ original }: ErrorItem): boolean {
  const { name = '', parent } = (isObject(original) ? original : {}) as SequelizeError;
  return name.startsWith('Sequelize') && parent !== undefined;
}

function validationResponse(error: SequelizeError, models: readonly ModelNames[]): ErrorResponse | undefined {
  const items = itemsOf(error);
  if (items.some(isFailedQuery)) return undefined;
  // An application may throw one with nothing but a message.
  const issues = (items.length > 0 ? items : [{ message: error.message }]).map((item: ErrorItem) => {
    const { instance } = item;
    if (!instance) return new ModelIssues(models).ofValidator(item);
    const owner = models.find(({ model }) => Object.prototype.isPrototypeOf.call(model.prototype, instance));
    // Of a model that was not listed, it is not known what is hidden.
    return owner && new ModelIssues([owner]).ofValidator(item);
  });
  return respond(
    400,
    issues.map((issue) => issue ?? { message: ERROR_MESSAGES[400], path: [] }),
  );
}

/** `bulkCreate` wraps the error of each row, and then all of them. */
function bulkResponse(error: SequelizeError, models: readonly ModelNames[]): ErrorResponse | undefined {
  const rows = itemsOf(error) as readonly SequelizeError[];
  const causes = rows.map(
    (row) => (row.name === 'SequelizeBulkRecordError' ? row.errors : undefined) as SequelizeError | undefined,
  );
  if (causes.length === 0 || !causes.every((cause) => cause?.name === 'SequelizeValidationError')) return undefined;
  return validationResponse({ errors: causes.flatMap((cause) => itemsOf(cause as SequelizeError)) }, models);
}

function issuesOfTable(error: SequelizeError, models: readonly ModelNames[]): ModelIssues {
  const written = writtenTable(error) ?? '';
  const owners = models.filter(({ table }) => table === written);
  // `Model.schema()` moves a model's table to another schema.
  return new ModelIssues(owners.length > 0 ? owners : models.filter(({ table }) => written.endsWith(`.${table}`)));
}

export function createErrorMapper(models: readonly ModelNames[]): ErrorMapper {
  return (thrown) => {
    const error = (isObject(thrown) ? thrown : {}) as SequelizeError;
    switch (error.name) {
      case 'SequelizeValidationError':
        return validationResponse(error, models);
      case 'AggregateError':
      case 'SequelizeAggregateError':
        return bulkResponse(error, models);
      case 'SequelizeUniqueConstraintError':
        if (isOtherSqliteConstraint(error)) return failedCheck(error) ? respond(400) : undefined;
        return respond(
          409,
          issuesOfTable(error, models).ofColumns(uniqueColumns(error), 'must be unique', itemsOf(error)),
        );
      case 'SequelizeForeignKeyConstraintError':
        return respond(409, issuesOfTable(error, models).ofColumns(danglingColumns(error), 'refers to no row'));
      case 'SequelizeExclusionConstraintError':
      case 'SequelizeOptimisticLockError':
        return respond(409);
      case 'SequelizeEmptyResultError':
        return respond(404);
      case 'SequelizeDatabaseError':
        return failedCheck(error) ? respond(400) : undefined;
      default:
        return undefined;
    }
  };
}
