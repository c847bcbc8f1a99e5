import type { Schema } from '../../json-schema/json-schema';
import type { Variant } from '../../strategies/context';
import { isRecord } from '../../support/objects';
import type { GeneratorCall } from '../generator-call';
import type { ViewDeclaration } from './view-declaration';
import type { AnyView } from './view-types';

/** The key under which a view keeps its link. */
export const VIEW = Symbol.for('sequelize-schema-factory.view');

/** What documents and other views need of a view. */
export interface ViewLink {
  readonly variant: Variant;
  /** Absent from a page, which is no shape of a model. */
  readonly declaration?: ViewDeclaration;
  /** The draft 2020-12 schema. In a document it refers to the views within it, and otherwise it holds them. */
  schema(call: GeneratorCall, inDocument: boolean): Schema;
}

export function isView(value: unknown): value is AnyView {
  return isRecord(value) && VIEW in value;
}
