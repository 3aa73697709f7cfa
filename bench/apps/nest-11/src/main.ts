import assert from 'node:assert/strict';
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { OrdersController } from './orders.controller';

@Module({ controllers: [OrdersController] })
class AppModule {}

async function main(): Promise<void> {
  const app = await NestFactory.createApplicationContext(AppModule);
  const orders = [{ quantity: 1, due: '2024-01-31T00:00:00Z' }];
  assert.deepEqual(app.get(OrdersController).years(orders), [2024]);
  await app.close();
}

void main();
