import { associationsInOrder } from '../sequelize/association-order';
import { writeAssociation } from '../sequelize/write-model';
import { Code } from './code';
import type { NamedModel } from './model-names';
import type { SourceFile } from './source-file';

/** The declarations of the index: `initModels`, and an export of each class. `keys` names the models that it returns. */
export function writeIndex(
  models: ReadonlyMap<string, NamedModel>,
  keys: ReadonlyMap<string, string>,
  file: SourceFile,
): string[] {
  const classOf = (name: string): Code => new Code(models.get(name)?.className ?? name);
  const all = [...models.values()];
  const definitions = all.map(({ className, module }) => `  ${file.import(className, module)}.initModel(sequelize);`);
  const associations = associationsInOrder(all.map(({ description }) => description)).map(([model, association]) => {
    const args = [classOf(association.target), writeAssociation(association, classOf)];
    const printed = args.map((argument) => file.print(argument, '  '));
    return `  ${file.print(classOf(model.name))}.${association.kind}(${printed.join(', ')});`;
  });
  const result = Object.fromEntries([...keys].map(([name, key]) => [key, classOf(name)]));
  const paragraphs = [definitions.join('\n'), associations.join('\n'), `  return ${file.print(result, '  ')};`];
  const initModels = [
    '/** Defines the models on an instance, and associates them. */',
    `${file.export('initModels')}function initModels(sequelize${file.typed(`: ${file.importType('Sequelize')}`)}) {`,
    paragraphs.filter(Boolean).join('\n\n'),
    '}',
  ];
  return [initModels.join('\n'), file.exportAll(all.map(({ className }) => className))];
}
