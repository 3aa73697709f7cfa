import swagger from "@fastify/swagger";
import Fastify, { type FastifyError } from "fastify";
import {
  type FastifyTypes,
  fastifySerializer,
  fastifySwaggerTransform,
  fastifyValidator,
} from "./gen/_typegen/index.js";
import { InvoiceSchema } from "./gen/billing.schema.js";
import { MessageIdSchema, MessageSchema, NoContentSchema, SearchSchema, TracingSchema } from "./gen/types.schema.js";

export async function fastifyApp(openapi: { openapi?: string }) {
  const app = Fastify().withTypeProvider<FastifyTypes>();
  app.setValidatorCompiler(fastifyValidator);
  app.setSerializerCompiler(fastifySerializer);
  app.setErrorHandler((error: FastifyError, _request, reply) =>
    error.validation ? reply.code(400).send({ issues: error.validation }) : reply.send(error),
  );
  await app.register(swagger, { openapi, transform: fastifySwaggerTransform });

  const response = { 201: MessageSchema };
  app.post("/messages", { schema: { body: MessageSchema, response } }, async ({ body }, reply) => {
    const next = { ...body, id: body.id + 1n, sent: new Date(body.sent.getTime() + 1000), secret: true };
    return reply.code(201).send(next);
  });
  app.get("/search", { schema: { querystring: SearchSchema, response: { 200: SearchSchema } } }, async ({ query }) => ({
    ...query,
    page: query.page + 1,
  }));
  const schema = { params: MessageIdSchema, headers: TracingSchema, response: { 204: NoContentSchema } };
  app.delete("/messages/:id", { schema }, async ({ params, headers }, reply) =>
    reply
      .code(204)
      .header("x-seen", `${params.id + 1n} ${headers["x-attempt"] + 1} ${headers.from}`)
      .send(undefined),
  );
  const content = { "application/json": { schema: InvoiceSchema } };
  app.get("/invoice", { schema: { response: { 200: { description: "The last one", content } } } }, async () => ({
    payer: { iban: "DE00" },
  }));
  // @ts-expect-error the reply's id is no bigint
  app.get("/broken", { schema: { response: { 200: MessageIdSchema } } }, async () => ({ id: true }));
  app.get("/health", async () => "up");
  await app.ready();
  return app;
}
