import type { Order } from './order';

export type Batch = Order[];
