import { Draft07Strategy, NEWER_THAN_DRAFT_07 } from './draft-07-strategy';

/** JSON Schema draft-06. Choose it with `new SchemaFactory({ strategy: 'draft-06' })`, or extend it. */
export class Draft06Strategy extends Draft07Strategy {
  override readonly name: string = 'draft-06';
  protected override readonly metaSchema: string | undefined = 'http://json-schema.org/draft-06/schema#';
  protected override readonly unsupportedKeywords: ReadonlySet<string> = new Set([
    ...NEWER_THAN_DRAFT_07,
    'if',
    'then',
    'else',
  ]);
}
