import { describeDatabase } from './suites';

describeDatabase('sqlite');
