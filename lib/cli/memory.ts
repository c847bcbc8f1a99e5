import { getHeapStatistics } from 'node:v8';
import { SchemaError } from '../support/errors';

const MEGABYTE = 2 ** 20;

/** @param path The file that is too large, or the command that failed. */
export function outOfMemory(path: string): SchemaError {
  const limit = Math.round(getHeapStatistics().heap_size_limit / MEGABYTE);
  const remedy = `Allow more, as with NODE_OPTIONS=--max-old-space-size=${2 ** Math.ceil(Math.log2(limit) + 1)}, or split the input.`;
  return new SchemaError(
    'limit-exceeded',
    path,
    `It does not fit in the ${limit} MB of memory that Node may use. ${remedy}`,
  );
}

/** Refuses at once what cannot fit. Node would collect garbage for a long time before it gave up. */
export function checkMemory(leastBytes: number, file: string): void {
  if (leastBytes > getHeapStatistics().total_available_size) throw outOfMemory(file);
}
