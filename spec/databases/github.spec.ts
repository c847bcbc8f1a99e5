import { describeGitHub } from '../support/github-suite';

describeGitHub('postgres');
