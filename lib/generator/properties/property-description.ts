import type { AssociationDescription, AttributeDescription } from '../../description/model-description';
import type { JsonSchema } from '../../json-schema/json-schema';
import type { ModelContext } from '../model-context';

/** One property of a model's JSON, as `SchemaGenerator.describeProperties` gives it. */
export interface PropertyDescription {
  /** The name in JSON. */
  name: string;
  /** Where the value comes from. A computed property, such as one of `getterMethods`, has a VIRTUAL here. */
  attribute?: AttributeDescription;
  association?: AssociationDescription;
  /** In draft 2020-12. For an association it leaves out the rows, which their own model's generator describes. */
  schema: JsonSchema;
  required: boolean;
}

/** What a call asks of `describeProperties`, besides the variant. */
export interface PropertyRequest {
  readonly context: ModelContext;
  /** Names that the call lists. An association among them is described even if no option asks for it. */
  readonly named?: readonly string[];
  /** The names in the call's `attributes`. They bring back what the model's `toJSON` removes. */
  readonly listed?: readonly string[];
  /** The associations that a view includes. A body has no others. */
  readonly included?: readonly string[];
  /** Also describes the properties that the variant leaves out, but never one that is `hidden`. */
  readonly withOmitted?: boolean;
  /** Gives each property only its type and the user's keywords, for a layout that is meant for reading. */
  readonly outline?: boolean;
  /** Gets the warnings and errors of each member, which count only if the call goes on to use that member. */
  readonly defer?: (member: string, report: () => void) => void;
}

/** A property's name on the model. One that a subclass added has only its name in JSON. */
export function memberName({ name, attribute, association }: PropertyDescription): string {
  return (attribute ?? association)?.name ?? name;
}
