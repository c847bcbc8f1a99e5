import { describeInferredTables } from '../suites/real-descriptions';

for (const dialect of ['postgres', 'mysql']) describeInferredTables(dialect);
