// The entry of sequelize-to-json-schema: the module is the class itself.
import { SchemaFactory } from './schema-factory';

export = SchemaFactory;
