import { SchemaStrategy } from './schema-strategy';

/** JSON Schema 2020-12, the form that the base class passes through. */
export class Draft202012Strategy extends SchemaStrategy {}
