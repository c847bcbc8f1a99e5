import { Draft06Strategy } from './draft-06-strategy';

/** Asks for the layout of sequelize-to-json-schema. Where a schema must be exact, it is plain draft-06. */
export class ClassicStrategy extends Draft06Strategy {
  override readonly name: string = 'classic';
}
