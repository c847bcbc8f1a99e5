import { describeShop } from './shop';

describeShop('Express', 'sqlite', 20);
