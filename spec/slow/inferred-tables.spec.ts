import { describeInferredTables } from '../suites/real-descriptions';

describeInferredTables('sqlite');
