import { describeGitHub } from '../support/github-suite';

describeGitHub('sqlite');
