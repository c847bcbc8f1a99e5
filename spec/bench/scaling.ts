import { SchemaFactory } from '../../dist';
import { compare, report, retained } from './measure';
import { instance, linkedModels, linkedSchemas } from './workloads';

/** Arguments for a small workload, and for one with ten times the models, properties or references. */
const SIZES = {
  models: [
    [200, 20, 1],
    [2000, 20, 1],
  ],
  properties: [
    [100, 40, 1],
    [100, 400, 1],
  ],
  references: [
    [400, 2, 3],
    [400, 2, 30],
  ],
};

const megabytes = (bytes) => `${(bytes / 2 ** 20).toFixed(1)} MB`;

export async function run() {
  const factory = () => new SchemaFactory({ associations: 'rel', onWarning() {} });
  for (const [what, sizes] of Object.entries(SIZES)) {
    for (const [method, make, work] of [
      ['getDocument', linkedModels, (sequelize) => factory().getDocument(sequelize)],
      ['getSources', linkedSchemas, (document) => factory().getSources(document)],
      ['defineModels', linkedSchemas, (document) => factory().defineModels(document, instance())],
    ] as any) {
      const [small, large] = sizes.map((size) => make(...size));
      // Ten small runs beside one large one, so that both meet as much garbage collection.
      const { first, second, ratio } = await compare(
        () => Array.from({ length: 10 }, () => work(small)),
        () => work(large),
        5,
        1,
      );
      const name = `${method}, ten times the ${what}`;
      report(`${name}: time`, ratio * 10, { atMost: 12 }, `${(first / 10).toFixed(0)} ms to ${second.toFixed(0)} ms`);
      const [less, more] = [retained(() => work(small), 10) / 10, retained(() => work(large), 1)];
      report(`${name}: memory`, more / less, { atMost: 12 }, `${megabytes(less)} to ${megabytes(more)}`);
    }
  }
}
