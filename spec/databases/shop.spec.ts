import { describeShop } from '../api/shop';

for (const framework of ['Express', 'Fastify']) describeShop(framework, 'postgres', 100);
