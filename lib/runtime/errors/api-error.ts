import type { Schema } from '../../json-schema/json-schema';
import type { ValidationIssue } from '../issues';

/** The body of an error response. Documents describe it under the same name. */
export interface ApiError {
  readonly message: string;
  readonly issues?: readonly ValidationIssue[];
}

/** The answer to a request that failed by the client's fault. */
export interface ErrorResponse {
  readonly status: 400 | 404 | 409;
  readonly body: ApiError;
}

/** What each status means, in a document and as the `message` of a body. */
export const ERROR_MESSAGES = {
  400: 'The request is not valid',
  401: 'The credentials are missing or not valid',
  403: 'The credentials do not allow this',
  404: 'No such row',
  409: 'The change conflicts with other rows',
} as const;

export function apiErrorSchema(): Schema {
  const issue: Schema = {
    type: 'object',
    properties: { message: { type: 'string' }, path: { type: 'array', items: {} } },
    required: ['message', 'path'],
  };
  return {
    type: 'object',
    properties: { message: { type: 'string' }, issues: { type: 'array', items: issue } },
    required: ['message'],
  };
}
