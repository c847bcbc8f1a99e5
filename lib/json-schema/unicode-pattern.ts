import type { AST } from '@eslint-community/regexpp';
import { loadRegexpp } from '../support/dependencies';
import { lazy } from '../support/lazy';

// A `pattern` has no flags and compiles in Unicode mode. A JavaScript expression may have the first and fail the second.

const LINE_ENDS = '\\n\\r\\u2028\\u2029';
const ASTRAL = '\\u{10000}-\\udbff\\udfff';

/** Constructs that compile in both modes, with different meanings. */
const MODE_DEPENDENT = /\\[pPk]|\\u\{|\\u[d-fD-F]|[\ud800-\uffff]/;

class Inexpressible extends Error {}

const casedCharacters = lazy(() => {
  const all = Array.from({ length: 0x1e950 }, (_, code) => String.fromCodePoint(code));
  return all.filter((text) => text.toLowerCase() !== text.toUpperCase());
});

/** In Unicode mode, as Ajv runs a pattern, and without it, as `format: regex` in a meta-schema checks one. */
function compiles(source: string): boolean {
  try {
    // Some flaws, such as too deep a nesting, show only on first use.
    for (const flags of ['u', '']) new RegExp(source, flags).test('');
    return true;
  } catch {
    return false;
  }
}

function literal(code: number, inClass: boolean): string {
  const text = String.fromCodePoint(code);
  if (code < 0x20 || code > 0x7e) {
    return code > 0xffff ? `\\u{${code.toString(16)}}` : `\\u${code.toString(16).padStart(4, '0')}`;
  }
  return (inClass ? '\\]^-[' : '\\^$.*+?()[]{}|').includes(text) ? `\\${text}` : text;
}

/** The end of a range. As `\u{…}` it would come before its start, outside Unicode mode. */
function rangeEnd(code: number): string {
  return String.fromCodePoint(code)
    .split('')
    .map((unit) => literal(unit.charCodeAt(0), true))
    .join('');
}

function ranges(codes: readonly number[]): string {
  return codes
    .map((code, index) => {
      const [follows, leads] = [codes[index - 1] === code - 1, codes[index + 1] === code + 1];
      if (follows && leads) return '';
      return follows && codes[index - 2] === code - 2 ? `-${rangeEnd(code)}` : literal(code, true);
    })
    .join('');
}

class PatternWriter {
  private readonly unicode: boolean;

  constructor(private readonly flags: string) {
    this.unicode = /[uv]/.test(flags);
  }

  alternatives({ alternatives }: { alternatives: AST.Alternative[] }): string {
    return alternatives.map(({ elements }) => elements.map((element) => this.element(element)).join('')).join('|');
  }

  private element(node: AST.Element): string {
    switch (node.type) {
      case 'Character': {
        const body = literal(node.value, true);
        const others = this.otherCases(body);
        return others ? `[${body}${others}]` : literal(node.value, false);
      }
      case 'CharacterClass': {
        const body = node.elements.map((member) => this.member(member)).join('');
        return `[${node.negate ? '^' : ''}${body}${this.otherCases(body)}]`;
      }
      case 'CharacterSet':
        if (node.kind === 'any') return this.flags.includes('s') ? '[\\s\\S]' : '.';
        return node.kind === 'property' ? `[${node.raw}${this.otherCases(node.raw)}]` : node.raw;
      case 'Group':
        if (node.modifiers) throw new Inexpressible();
        return `(?:${this.alternatives(node)})`;
      case 'CapturingGroup':
        return `(${node.name === null ? '' : `?<${node.name}>`}${this.alternatives(node)})`;
      case 'Quantifier': {
        const element = this.element(node.element);
        return (
          (node.element.type === 'Assertion' ? `(?:${element})` : element) + node.raw.slice(node.element.raw.length)
        );
      }
      case 'Assertion':
        return this.assertion(node);
      case 'Backreference':
        if (this.flags.includes('i')) throw new Inexpressible();
        return `(?:${node.raw})`;
      default:
        throw new Inexpressible();
    }
  }

  private assertion(node: AST.Assertion): string {
    if (node.kind === 'lookahead' || node.kind === 'lookbehind') {
      return `(?${node.kind === 'lookbehind' ? '<' : ''}${node.negate ? '!' : '='}${this.alternatives(node)})`;
    }
    if (node.kind === 'word' || !this.flags.includes('m')) return node.raw;
    return node.kind === 'start' ? `(?<![^${LINE_ENDS}])` : `(?![^${LINE_ENDS}])`;
  }

  private member(node: AST.CharacterClassElement): string {
    if (node.type === 'CharacterSet') return node.raw;
    if (node.type !== 'Character' && node.type !== 'CharacterClassRange') throw new Inexpressible();
    const [min, max] = node.type === 'Character' ? [node.value, node.value] : [node.min.value, node.max.value];
    const text = min === max ? literal(min, true) : `${literal(min, true)}-${rangeEnd(max)}`;
    if (this.unicode || max < 0xd800 || min > 0xdfff) return text;
    // Without the u flag, a class sees the two halves of a character such as an emoji.
    if (min <= 0xd800 && max >= 0xdfff) return text + ASTRAL;
    throw new Inexpressible();
  }

  /** What the `i` flag adds to a character class. The engine itself is asked, as its case folding is intricate. */
  private otherCases(body: string): string {
    if (!this.flags.includes('i') || !/[a-z]/i.test(body)) return '';
    const exact = new RegExp(`^[${body}]$`, 'u');
    const folded = new RegExp(`^[${body.replaceAll(ASTRAL, this.unicode ? ASTRAL : '')}]$`, this.unicode ? 'iu' : 'i');
    const others = casedCharacters().filter((text) => folded.test(text) && !exact.test(text));
    return ranges(others.map((text) => text.codePointAt(0) as number));
  }
}

/** The `pattern` that matches what a regular expression matches, or undefined if it is invalid or none does. */
export function toUnicodePattern(source: string, flags = ''): string | undefined {
  const plain =
    !/[imsy]/.test(flags) && (flags.includes('u') || (!flags.includes('v') && !MODE_DEPENDENT.test(source)));
  if (plain && compiles(source)) return source;
  try {
    const mode = { unicode: flags.includes('u'), unicodeSets: flags.includes('v') };
    const tree = new (loadRegexpp().RegExpParser)().parsePattern(source, 0, source.length, mode);
    const body = new PatternWriter(flags).alternatives(tree);
    const pattern = flags.includes('y') ? `^(?:${body})` : body;
    return compiles(pattern) ? pattern : undefined;
  } catch (error) {
    if (error instanceof Inexpressible || error instanceof SyntaxError || error instanceof RangeError) return undefined;
    throw error;
  }
}
