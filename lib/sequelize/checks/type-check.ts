import type { ValueKind } from '../../description/model-description';
import { typeTests } from './shared/type-checks';

export { ofType } from './shared/type-checks';

export const VALUE_KINDS = Object.keys(typeTests());

export function isOfKind(kind: ValueKind, value: unknown): boolean {
  return typeTests()[kind][1](value);
}
