// An OpenAPI file becomes models, tables and stored rows. Of its five schemas, two are things that the API stores.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Sequelize } from 'sequelize';
import { SchemaFactory } from 'sequelize-schema-factory';
import { parse } from 'yaml';

async function main(): Promise<void> {
  const sequelize = new Sequelize({ dialect: 'sqlite', logging: false });
  const document = parse(readFileSync(join(__dirname, 'library.yaml'), 'utf8'));
  const { Author, Book } = new SchemaFactory({ tables: 'inferred', strict: true }).defineModels(document, sequelize);
  await sequelize.sync();

  await Author.create(
    { name: 'Mary Shelley', books: [{ title: 'Frankenstein', published: '1818-01-01' }] },
    { include: 'books' },
  );
  console.log(JSON.stringify(await Book.findOne({ include: 'author' })));
  console.log(await Book.create({ title: 'Mathilda', keywords: [1819] }).catch(({ message }: Error) => message));
}

void main();
