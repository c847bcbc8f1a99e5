import { type DataTypeDescription, declaredLength } from '../types/data-type';
import type { DefaultDescription, ValidatorDescription } from '../description/model-description';
import { printType } from '../types/type-notation';
import { sqlOf } from '../sequelize/read-data-type';
import { spellArguments } from '../sequelize/validators';
import type { AttributeSpelling } from '../sequelize/write-attribute';
import { type UnknownRecord, mapValues } from '../support/objects';
import type { Warn } from '../support/warnings';
import { Code, NotPrintable, print, quote } from './code';
import type { Helpers } from './helpers';
import type { SourceFile } from './source-file';

/** The arguments of validators that Sequelize's types accept. It reads more forms than these, which need a cast. */
const TYPED_AS_SPELLED: Readonly<Record<string, (spelled: unknown) => boolean>> = {
  len: (spelled) => Array.isArray(spelled) && spelled.length === 2,
  isIn: Array.isArray,
  is: (spelled) => spelled instanceof RegExp,
  min: (spelled) => typeof spelled === 'number',
  max: (spelled) => typeof spelled === 'number',
};

/** Spells the parts of a model's definition as source code, for one file. */
export class SourceSpelling implements AttributeSpelling {
  constructor(
    private readonly file: SourceFile,
    private readonly helpers: Helpers,
    private readonly path: string,
    private readonly warn: Warn,
  ) {}

  type(type: DataTypeDescription): unknown {
    if (type.key === 'VIRTUAL' && (type.element?.custom ?? type.element?.sql)) return this.type({ key: 'VIRTUAL' });
    if (type.custom ?? type.element?.custom) this.warnOfLostCode('custom type, which is written as its SQL,');
    if (type.sql ?? type.custom ?? type.element?.custom) return sqlOf(type);
    const dataTypes = `${this.file.import('DataTypes')}.`;
    // Sequelize's types have BINARY on an instance only.
    const sized = type.binary ? { ...type, length: type.length ?? declaredLength(type) } : type;
    if (type.key !== 'ENUM') {
      return new Code(
        printType(sized, dataTypes, (value) => this.file.print(type.element?.key === 'ENUM' ? String(value) : value)),
      );
    }
    return new Code((indent) => `${dataTypes}ENUM(${this.file.print(type.values?.map(String), indent).slice(1, -1)})`);
  }

  default(given: DefaultDescription): unknown {
    if (given.kind === 'generated') return new Code(`${this.file.import('DataTypes')}.${given.name}`);
    if (given.kind === 'opaque' || !given.inModel) return this.ifPrintable(given.value, 'default');
    return new Code((indent) => `() => ${this.file.print(given.value, indent).replace(/^\{.*/s, '($&)')}`);
  }

  deferrable(timing: string): unknown {
    return new Code(`new ${this.file.import('Deferrable')}.${timing}()`);
  }

  validators(validators: readonly ValidatorDescription[]): unknown {
    return Object.fromEntries(validators.map((validator) => [validator.name, this.validator(validator)]));
  }

  numberGetter(name: string): unknown {
    const call = `${this.helpers.use('exactNumber', this.file)}(this.getDataValue(${quote(name)}))`;
    return new Code((indent) => `get() {\n${indent}  return ${call};\n${indent}}`);
  }

  /** Leaves out each option that cannot be written as source, such as a function, with a warning. */
  printableFields(fields: UnknownRecord): UnknownRecord {
    return mapValues(fields, (value, key) => this.ifPrintable(value, key));
  }

  private validator(validator: ValidatorDescription): unknown {
    const { file, helpers } = this;
    switch (validator.kind) {
      case 'type':
        return new Code(`${helpers.use('ofType', file)}(${quote(validator.type)})`);
      case 'schema': {
        const { properties } = validator;
        const args = [helpers.adopt(validator.schema, validator.definitions), ...(properties ? [properties] : [])];
        const helper = helpers.use(properties ? 'rowConformsTo' : 'conformsTo', file);
        return new Code((indent) => `${helper}(${args.map((argument) => file.print(argument, indent)).join(', ')})`);
      }
      case 'custom':
        return this.ifPrintable(validator.run, `validator ${validator.name}`);
      case 'builtin': {
        const given = spellArguments(validator);
        const spelled = this.ifPrintable(
          validator.name === 'len' && typeof given === 'number' ? [given, Infinity] : given,
          `validator ${validator.name}`,
        );
        const isTyped =
          spelled === true || spelled === undefined || TYPED_AS_SPELLED[validator.name]?.(spelled) === true;
        return isTyped ? spelled : new Code((indent) => file.print(spelled, indent) + file.typed(' as never'));
      }
    }
  }

  private ifPrintable(value: unknown, what: string): unknown {
    try {
      print(value, '', (name) => name);
      return value;
    } catch (error) {
      if (!(error instanceof NotPrintable)) throw error;
      this.warnOfLostCode(what);
      return undefined;
    }
  }

  private warnOfLostCode(what: string): void {
    this.warn(
      'function-lost',
      this.path,
      `The ${what} is code, of which no source can be written. Add it to the file.`,
    );
  }
}
