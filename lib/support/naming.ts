// The JSON names that the `naming` option gives. Each function has a type below it that gives the same name.

export const NAMINGS = ['snake_case', 'camelCase'] as const;

export type Naming = (typeof NAMINGS)[number];

/** Where a word starts: at a capital after a small letter or a digit, and at the last capital before a small letter. */
const WORD_START = /(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu;

/** `imageURL` gives `image_url`, and `address1` stays as it is. */
function snakeCase(name: string): string {
  return name.replace(WORD_START, '_').replace(/[ -]/g, '_').toLowerCase();
}

type Digit = '0' | '1' | '2' | '3' | '4' | '5' | '6' | '7' | '8' | '9';
type CaseOf<C extends string> = C extends Lowercase<C> ? (C extends Uppercase<C> ? 'none' : 'small') : 'capital';
type StartsSmall<S extends string> = S extends `${infer C}${string}` ? CaseOf<C> : 'none';
type Gap<Last extends string, C extends string, Rest extends string> =
  CaseOf<C> extends 'capital'
    ? Last extends Digit
      ? '_'
      : [CaseOf<Last>, StartsSmall<Rest>] extends ['small', string] | ['capital', 'small']
        ? '_'
        : ''
    : '';
type SnakeCase<
  S extends string,
  Last extends string = '',
  Done extends string = '',
> = S extends `${infer C}${infer Rest}`
  ? SnakeCase<Rest, C, `${Done}${Gap<Last, C, Rest>}${C extends ' ' | '-' ? '_' : Lowercase<C>}`>
  : Done;

/** `full_name` gives `fullName`, and `UserId` gives `userId`. Underscores at the start stay. */
function camelCase(name: string): string {
  return snakeCase(name).replace(/(?<=[^_])_+(.?)/gu, (_, first: string) => first.toUpperCase());
}

type JoinWords<S extends string> = S extends `${infer Word}_${infer Rest}`
  ? `${Word}${Capitalize<JoinWords<Rest>>}`
  : S;
type CamelCase<S extends string> = S extends `_${infer Rest}` ? `_${CamelCase<Rest>}` : JoinWords<S>;

export function applyNaming(name: string, naming: Naming | undefined): string {
  if (naming === undefined) return name;
  return naming === 'snake_case' ? snakeCase(name) : camelCase(name);
}

/** A name in JSON. It is unchanged unless `N` is known to be one naming. */
export type JsonName<Name, N> = Name extends string
  ? string extends Name
    ? Name
    : 0 extends 1 & N
      ? Name
      : [N] extends ['snake_case']
        ? SnakeCase<Name>
        : [N] extends ['camelCase']
          ? CamelCase<SnakeCase<Name>>
          : Name
  : Name;
