import type { AttributeDescription, ValidatorDescription } from '../../description/model-description';
import type { JsonSchema } from '../../json-schema/json-schema';
import type { AttributeContext } from '../types/type-context';
import { builtinKeywords } from './to-keywords';
import { type ColumnContext, schemaValidators } from './to-validators';

/**
 * Maps Sequelize's validators to keywords and back. Pass a subclass as the factory's `validatorStrategy`.
 *
 * @example
 * class Validators extends ValidatorStrategy {
 *   override toKeywords(validator: ValidatorDescription, attribute: AttributeDescription, context: AttributeContext) {
 *     return validator.name === 'isEven' ? { multipleOf: 2 } : super.toKeywords(validator, attribute, context);
 *   }
 * }
 */
export class ValidatorStrategy {
  /** The draft 2020-12 keywords for one validator. They are combined with the type's and the other validators'. */
  toKeywords(validator: ValidatorDescription, attribute: AttributeDescription, context: AttributeContext): JsonSchema {
    switch (validator.kind) {
      case 'builtin':
        return builtinKeywords(validator, attribute.type, context);
      case 'type':
        // The data type says the rest. This one also keeps out NaN, which would read as null.
        return validator.type === 'number' ? { type: 'number' } : {};
      case 'schema':
        return validator.schema;
      case 'custom':
        context.warn(
          'custom-validator',
          `The validator ${validator.name} is a function, so the schema allows more than the model. Map it in a ValidatorStrategy.`,
        );
        return {};
    }
  }

  /** The `validate` option for a property. Its schema is the one that `TypeStrategy.toDataType` got. */
  toValidators(schema: JsonSchema, context: ColumnContext): Record<string, unknown> {
    return schemaValidators(schema, context);
  }
}
