import { describeDatabase } from '../suites';

for (const dialect of ['postgres', 'mysql', 'mariadb']) describeDatabase(dialect);
