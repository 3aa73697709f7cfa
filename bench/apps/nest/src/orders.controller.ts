import { BadRequestException, Body, Controller, Post } from '@nestjs/common';
import { BatchSchema } from './gen/batch.schema.js';

@Controller('orders')
export class OrdersController {
  @Post()
  years(@Body() body: unknown): number[] {
    const result = BatchSchema.safeParse(body);
    if (!result.success) throw new BadRequestException(result.issues);
    return result.value.map(({ due }) => due.getUTCFullYear());
  }
}
