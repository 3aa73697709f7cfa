import {
  BadRequestException,
  Body,
  Controller,
  Get,
  Module,
  Post,
  Query,
  SerializeOptions,
  StandardSchemaSerializerInterceptor,
  StandardSchemaValidationPipe,
} from "@nestjs/common";
import { NestFactory, Reflector } from "@nestjs/core";
import { ApiCreatedResponse, ApiOkResponse, DocumentBuilder, SwaggerModule } from "@nestjs/swagger";
import { nestSchemaConverter } from "./gen/_typegen/index.js";
import { InvoiceSchema } from "./gen/billing.schema.js";
import { MessageSchema, SearchSchema } from "./gen/types.schema.js";
import type { Invoice } from "./src/billing.js";
import type { Message, Search } from "./src/types.js";

@Controller()
class Messages {
  @Post("messages")
  @SerializeOptions({ schema: MessageSchema.encoder })
  @ApiCreatedResponse({ standardSchema: MessageSchema.encoder })
  post(@Body({ schema: MessageSchema }) body: Message): Message {
    const next = { ...body, id: body.id + 1n, sent: new Date(body.sent.getTime() + 1000), secret: true };
    return next;
  }

  @Get("search")
  @SerializeOptions({ schema: SearchSchema.encoder })
  search(@Query({ schema: SearchSchema.loose }) query: Search): Search {
    return { ...query, page: query.page + 1 };
  }

  @Get("invoice")
  @ApiOkResponse({ standardSchema: InvoiceSchema })
  invoice(): Invoice {
    return { payer: { iban: "DE00" } };
  }
}

@Module({ controllers: [Messages] })
class Board {}

export async function nestApp() {
  const app = await NestFactory.create(Board, { logger: false });
  const exceptionFactory = (issues: unknown) => new BadRequestException({ issues });
  app.useGlobalPipes(new StandardSchemaValidationPipe({ exceptionFactory }));
  app.useGlobalInterceptors(new StandardSchemaSerializerInterceptor(app.get(Reflector)));
  const config = new DocumentBuilder().build();
  const document = SwaggerModule.createDocument(app, config, { standardSchemaConverter: nestSchemaConverter() });
  return { app, document, withoutConverter: SwaggerModule.createDocument(app, config) };
}
