import { SchemaStrategy } from './schema-strategy';

/** JSON Schema 2020-12. Choose it with `new SchemaFactory({ strategy: 'draft-2020-12' })`, or extend it. */
export class Draft202012Strategy extends SchemaStrategy {}
