const PARAMETER = /\{([^}]*)\}/g;

/** `/users/{id}` and `/users/{userId}` are one path to OpenAPI, and have the same shape. */
export function shapeOf(path: string): string {
  return path.replace(PARAMETER, '{}');
}

export function parameterNames(path: string): string[] {
  return [...path.matchAll(PARAMETER)].map(([, name]) => name as string);
}
