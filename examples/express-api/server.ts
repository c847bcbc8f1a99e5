import type { AddressInfo } from 'node:net';
import { app } from './app';
import { openShop } from './models';

void openShop().then(() => {
  const server = app.listen(Number(process.env.PORT ?? 3000), '127.0.0.1', (error) => {
    if (error) throw error;
    console.log(`The docs are at http://127.0.0.1:${(server.address() as AddressInfo).port}/docs`);
  });
});
