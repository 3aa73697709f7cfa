import { BadRequestException } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import { compile, Type } from 'typegen/builder';
import { validateType } from 'typegen/validate';
import { OrderSchema } from './gen/order.schema';
import { OrdersController } from './orders.controller';

const due = '2024-01-31T00:00:00Z';

it('reads a body with generated code', async () => {
  const controllers = [OrdersController];
  const module = await Test.createTestingModule({ controllers }).compile();
  const orders = module.get(OrdersController);
  expect(orders.years([{ quantity: 1, due }])).toEqual([2024]);
  expect(() => orders.years([{ quantity: 0, due }])).toThrow(
    BadRequestException,
  );
});

it('loads the builder and the validator with require', () => {
  const order = OrderSchema.parse({ quantity: 1, due });
  expect(compile(Type.ArrayOf(Type.Number))([1])).toBe(true);
  expect(validateType(OrderSchema.declarations, 'Order', order)).toEqual([]);
  expect(validateType(OrderSchema.declarations, 'Order', {})).toHaveLength(2);
});
