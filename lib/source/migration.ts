export { writeInitialMigration as writeMigration } from '../migration/write-migration';
