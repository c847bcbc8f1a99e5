import type { UnknownRecord } from '../../support/objects';
import { ClassicStrategy } from './classic-strategy';
import { Draft04Strategy } from './draft-04-strategy';
import { Draft06Strategy } from './draft-06-strategy';
import { Draft07Strategy } from './draft-07-strategy';
import { Draft201909Strategy } from './draft-2019-09-strategy';
import { Draft202012Strategy } from './draft-2020-12-strategy';
import { OpenApi30Strategy } from './open-api-30-strategy';
import { OpenApi31Strategy } from './open-api-31-strategy';
import { OpenApi32Strategy } from './open-api-32-strategy';
import type { SchemaStrategy } from './schema-strategy';
import { Swagger20Strategy } from './swagger-20-strategy';

export const STRATEGIES = {
  'draft-06': new Draft06Strategy(),
  'draft-07': new Draft07Strategy(),
  'draft-2019-09': new Draft201909Strategy(),
  'draft-2020-12': new Draft202012Strategy(),
  'swagger-2.0': new Swagger20Strategy(),
  'openapi-3.0': new OpenApi30Strategy(),
  'openapi-3.1': new OpenApi31Strategy(),
  'openapi-3.2': new OpenApi32Strategy(),
  classic: new ClassicStrategy(),
} as const;

export type StrategyName = keyof typeof STRATEGIES;

/** The keys under which some language keeps named schemas. */
export function definitionLocations(preferred: SchemaStrategy): string[][] {
  const starts = [preferred, ...Object.values(STRATEGIES)].flatMap((strategy) => [
    strategy.definitionsAt(true),
    strategy.definitionsAt(false),
  ]);
  return [...new Set(starts)].map((start) => start.split('/').slice(1, -1));
}

/** The language that a document says it is in. The user's own strategy comes first. */
export function detectStrategy(document: UnknownRecord, preferred?: SchemaStrategy): SchemaStrategy | undefined {
  return [preferred, ...Object.values(STRATEGIES), new Draft04Strategy()].find((strategy) =>
    strategy?.recognizes(document),
  );
}
