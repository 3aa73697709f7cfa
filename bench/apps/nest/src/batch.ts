import type { Order } from './order.js';

export type Batch = Order[];
