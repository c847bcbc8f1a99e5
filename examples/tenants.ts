// Every table gets a tenant column, which the server sets and no client ever sees or sends.
import { Sequelize } from 'sequelize';
import {
  type AttributeDescription,
  type BuilderOptions,
  type FactoryOptions,
  ModelBuilder,
  type ModelClass,
  type ModelDescription,
  type PropertyDescription,
  SchemaFactory,
  SchemaGenerator,
  type Variant,
} from 'sequelize-schema-factory';

const TENANT: AttributeDescription = { name: 'tenantId', type: { key: 'INTEGER' }, allowNull: false, validators: [] };

class TenantBuilder extends ModelBuilder {
  protected override describeModel(): ModelDescription {
    const model = super.describeModel();
    return {
      ...model,
      tableName: `app_${model.tableName}`,
      attributes: [...model.attributes, TENANT],
      indexes: [...model.indexes, { fields: [TENANT.name] }],
    };
  }
}

class TenantGenerator<Row extends object> extends SchemaGenerator<Row> {
  protected override describeProperties(variant: Variant): PropertyDescription[] {
    return super.describeProperties(variant).filter(({ attribute }) => attribute?.name !== TENANT.name);
  }
}

class TenantFactory extends SchemaFactory {
  protected override createModelBuilder(schema: object, options: BuilderOptions): ModelBuilder {
    return new TenantBuilder(schema, options);
  }

  protected override createSchemaGenerator<Row extends object>(
    model: ModelClass<Row>,
    options: FactoryOptions,
  ): SchemaGenerator<Row> {
    return new TenantGenerator(model, options);
  }
}

const id = { type: 'integer', readOnly: true };
const document = {
  $defs: {
    Project: {
      properties: { id, name: { type: 'string' }, tasks: { type: 'array', items: { $ref: '#/$defs/Task' } } },
    },
    Task: { properties: { id, title: { type: 'string' } } },
  },
};

async function main(): Promise<void> {
  const factory = new TenantFactory({ associations: 'rel' });
  const sequelize = new Sequelize({ dialect: 'sqlite', logging: false });
  const { Project, Task } = factory.defineModels(document, sequelize);
  await sequelize.sync();
  console.log('Tables:', (await sequelize.getQueryInterface().showAllTables()).sort().join(', '));

  const projects = factory.getSchemaGenerator(Project);
  const newProject = projects.getView('NewProject', { variant: 'create', provided: ['tenantId'] });
  console.log('Refused:', newProject.validate({ name: 'Moon', tenantId: 8 }).issues?.[0].message);

  const { id: projectId } = await Project.create({ ...newProject.validate({ name: 'Moon' }).value, tenantId: 7 });
  await Task.create({ title: 'Land', projectId, tenantId: 7 });
  const rows = await Project.findAll({ where: { tenantId: 7 }, include: 'tasks' });
  console.log('Shown:', JSON.stringify(rows.map(projects.getSerializer())));
}

void main();
