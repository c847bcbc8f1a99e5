// A money data type in both directions, a house style of schema, and a factory that has both built in.
import { DataTypes, Sequelize } from 'sequelize';
import {
  type AttributeContext,
  type AttributeDescription,
  type FactoryOptions,
  type JsonSchema,
  OpenApi31Strategy,
  type PropertyContext,
  SchemaFactory,
  TypeStrategy,
  type Variant,
  type WriteContext,
} from 'sequelize-schema-factory';

/** An amount and its currency, such as `12.50 EUR`. Sequelize's own type classes are proxies, which cannot be extended. */
class Money extends (DataTypes.ABSTRACT.prototype.constructor as new () => object) {
  key = 'MONEY';
  toSql = (): string => 'VARCHAR(24)';
}

class MoneyTypes extends TypeStrategy {
  override toSchema(attribute: AttributeDescription, context: AttributeContext): JsonSchema {
    return attribute.type.key === 'MONEY'
      ? { type: 'string', format: 'money', pattern: '^\\d+\\.\\d\\d [A-Z]{3}$' }
      : super.toSchema(attribute, context);
  }

  override toDataType(schema: JsonSchema, context: PropertyContext): object | string {
    return schema.format === 'money' ? new Money() : super.toDataType(schema, context);
  }
}

class HouseStyle extends OpenApi31Strategy {
  override writeModel(schema: JsonSchema, variant: Variant, context: WriteContext): JsonSchema {
    return { ...super.writeModel(schema, variant, context), 'x-owner': 'billing' };
  }
}

class HouseFactory extends SchemaFactory {
  constructor(options: FactoryOptions = {}) {
    super({ strategy: new HouseStyle(), typeStrategy: new MoneyTypes(), strict: true, ...options });
  }
}

async function main(): Promise<void> {
  const factory = new HouseFactory();
  const connect = (): Sequelize => new Sequelize({ dialect: 'sqlite', logging: false });
  const Invoice = connect().define(
    'Invoice',
    { total: { type: new Money() as DataTypes.AbstractDataType, allowNull: false } },
    { timestamps: false },
  );

  const schema = factory.getSchemaGenerator(Invoice).getSchema();
  console.log('Owner:', schema['x-owner']);
  console.log('Schema:', JSON.stringify(schema.properties.total));

  const Rebuilt = factory.getModelBuilder(schema).define(connect());
  await Rebuilt.sync();
  console.log('Is money again:', Rebuilt.getAttributes().total.type instanceof Money);
  console.log('Stored:', (await (await Rebuilt.create({ total: '12.50 EUR' })).reload()).total);
  console.log('Refused:', await Rebuilt.create({ total: 'a lot' }).catch(({ name }: Error) => name));
}

void main();
