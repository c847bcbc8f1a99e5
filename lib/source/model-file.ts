import {
  type AssociationDescription,
  type AttributeDescription,
  isNullable,
  isToMany,
} from '../description/model-description';
import { namingOf } from '../sequelize/naming';
import { writeAttribute } from '../sequelize/write-attribute';
import { isKeyless, writePinnedOptions } from '../sequelize/write-model';
import { upperFirst } from '../support/text';
import type { Warn } from '../support/warnings';
import { Code, docComment, propertyKey } from './code';
import type { Helpers } from './helpers';
import type { NamedModel } from './model-names';
import type { SourceFile } from './source-file';
import { SourceSpelling } from './spelling';
import { attributeType } from './value-types';

/** The methods that an association adds: the verb, whether the name is plural, Sequelize's type, and whether it takes the key's. */
type Accessor = readonly [verb: string, plural: boolean, mixin: string, takesKey: boolean];

const TO_ONE: readonly Accessor[] = [
  ['get', false, 'GetAssociation', false],
  ['set', false, 'SetAssociation', true],
  ['create', false, 'CreateAssociation', false],
];
const TO_MANY: readonly Accessor[] = [
  ['get', true, 'GetAssociations', false],
  ['set', true, 'SetAssociations', true],
  ['add', false, 'AddAssociation', true],
  ['add', true, 'AddAssociations', true],
  ['remove', false, 'RemoveAssociation', true],
  ['remove', true, 'RemoveAssociations', true],
  ['has', false, 'HasAssociation', true],
  ['has', true, 'HasAssociations', true],
  ['count', true, 'CountAssociations', false],
  ['create', false, 'CreateAssociation', false],
];

/** Writes the class of one model. */
export class ModelClassWriter {
  private readonly declared: Set<string>;

  constructor(
    private readonly model: NamedModel,
    private readonly others: ReadonlyMap<string, NamedModel>,
    private readonly file: SourceFile,
    private readonly helpers: Helpers,
    private readonly warn: Warn,
  ) {
    this.declared = new Set(
      [...model.description.attributes, ...model.description.associations].map(({ name }) => name),
    );
  }

  write(): string {
    const {
      file,
      model: { className, description },
    } = this;
    const generics = file.typed(
      `<${file.importType('InferAttributes')}<${className}>, ${file.importType('InferCreationAttributes')}<${className}>>`,
    );
    const declarations = file.isTyped
      ? [
          description.attributes.flatMap((attribute) => this.declareAttribute(attribute)),
          ...description.associations.map((association) => this.declareAssociation(association)),
        ]
      : [];
    return [
      ...docComment(description.options.comment, ''),
      `${file.export(className)}class ${className} extends ${file.import('Model')}${generics} {`,
      [...declarations, this.initializer()].map((lines) => lines.join('\n')).join('\n\n'),
      '}',
    ].join('\n');
  }

  private declareAttribute(attribute: AttributeDescription): string[] {
    const type = attributeType(attribute);
    const description = attribute.annotation?.description;
    const isOptional =
      attribute.default !== undefined || Boolean(attribute.autoIncrement) || attribute.role !== undefined;
    const declared = isNullable(attribute)
      ? `${type} | null`
      : isOptional
        ? `${this.file.importType('CreationOptional')}<${type}>`
        : type;
    return [
      ...docComment(typeof description === 'string' ? description : attribute.comment, '  '),
      `  declare ${propertyKey(attribute.name)}: ${declared};`,
    ];
  }

  private declareAssociation(association: AssociationDescription): string[] {
    const { file } = this;
    const target = this.others.get(association.target) as NamedModel;
    const row = this.rowType(target);
    const key = target.description.attributes.find(({ primaryKey }) => primaryKey);
    const many = isToMany(association);
    const lines = [
      `  declare ${propertyKey(association.name)}?: ${file.importType('NonAttribute')}<${many ? `${row}[]` : `${row} | null`}>;`,
    ];
    for (const [verb, plural, mixin, takesKey] of many ? TO_MANY : TO_ONE) {
      const method = verb + upperFirst(plural || !many ? association.name : namingOf().singular(association.name));
      if (this.declared.has(method) || namingOf().isReserved(method)) continue;
      this.declared.add(method);
      const args = [
        row + (verb === 'get' && !many ? ' | null' : ''),
        ...(takesKey ? [key ? attributeType(key) : 'never'] : []),
      ];
      const type = file.importType(`${upperFirst(association.kind)}${mixin}Mixin`);
      lines.push(`  declare ${propertyKey(method)}: ${type}${verb === 'count' ? '' : `<${args.join(', ')}>`};`);
    }
    return lines;
  }

  private rowType(target: NamedModel): string {
    const { className, module, hasCustomFile } = target;
    if (target !== this.model) return this.file.importType(className, module);
    // The user's subclass has the name of the class in this file.
    return hasCustomFile ? `import(${this.file.specifier(module)}).${className}` : className;
  }

  /** It initialises `this`, which is the user's subclass if there is one. */
  private initializer(): string[] {
    const {
      file,
      model: { className, description },
    } = this;
    const spelling = (path: string): SourceSpelling => new SourceSpelling(file, this.helpers, path, this.warn);
    const attributes = Object.fromEntries(
      description.attributes.map((attribute) => {
        const ofAttribute = spelling(`${description.name}.${attribute.name}`);
        return [attribute.name, ofAttribute.printableFields(writeAttribute(attribute, ofAttribute))];
      }),
    );
    const { uniqueKeys, ...options } = spelling(description.name).printableFields(
      writePinnedOptions(description, spelling(description.name)),
    );
    // Sequelize's types lack this option.
    const rest =
      uniqueKeys === undefined ? '' : `\n    Object.assign(this.options, ${file.print({ uniqueKeys }, '    ')});`;
    return [
      `  static initModel(sequelize${file.typed(`: ${file.importType('Sequelize')}`)})${file.typed(`: typeof ${className}`)} {`,
      '    this.init(',
      `      ${file.print(attributes, '      ')},`,
      `      ${file.print({ sequelize: new Code('sequelize'), ...options }, '      ')},`,
      `    );${rest}`,
      ...(isKeyless(description) ? ["    this.removeAttribute('id');"] : []),
      '    return this;',
      '  }',
    ];
  }
}
