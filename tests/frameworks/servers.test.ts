import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import swagger from "@fastify/swagger";
import Fastify from "fastify";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { compileInDocument, validateDocument } from "../json-schema/judges.js";
import { generateIn, repository, temporaryProject } from "../support/generate.js";
import { typeErrors } from "../support/tsc.js";

const sources = join(repository, "tests/frameworks/servers");

let errors;
let built;
beforeAll(async () => {
  const files = readdirSync(sources, { recursive: true }).filter((name) => name.endsWith(".ts"));
  const folder = temporaryProject(Object.fromEntries(files.map((name) => [name, readFileSync(join(sources, name))])));
  await generateIn(folder);
  // NestJS needs the metadata of decorators, which only the compiler writes.
  const decorators = { experimentalDecorators: true, emitDecoratorMetadata: true, erasableSyntaxOnly: false };
  const output = { noEmit: false, declaration: false, rootDir: ".", outDir: "dist" };
  errors = typeErrors(folder, { include: ["*.ts"], compilerOptions: { ...decorators, ...output, types: ["node"] } });
  built = (name) => import(pathToFileURL(join(folder, "dist", name)).href);
});

test("the handlers are typed", () => expect(errors).toEqual([]));

const reply = { id: "2", sent: "2024-02-29T12:00:00.000Z", text: "Yes", author: null, replies: [] };
const message = { ...reply, id: "18446744073709551616", author: { name: "Ada" }, replies: [reply] };
const broken = { ...message, replies: [{ ...reply, text: "" }] };

/** `start` gives the server's document, and a way to send it a request. */
function behavesAsAServer(start) {
  let server;
  beforeAll(async () => {
    server = await start();
  });
  afterAll(() => server.close());

  test("a Date and a bigint arrive as such and leave as JSON, with no undeclared key", async () => {
    const next = { ...message, id: "18446744073709551617", sent: "2024-02-29T12:00:01.000Z" };
    expect(await server.send("/messages", message)).toEqual([201, next]);
  });

  test("a bad body is a 400 with issues", async () => {
    const issues = [{ code: "minLength", path: ["replies", 0, "text"] }];
    expect(await server.send("/messages", broken)).toMatchObject([400, { issues }]);
  });

  test("a query is read from text", async () => {
    const found = { page: 2, since: "2024-02-29T00:00:00.000Z", tags: ["sea"] };
    expect(await server.send("/search?since=2024-02-29&tags=sea")).toEqual([200, found]);
    expect(await server.send("/search?page=two")).toMatchObject([400, { issues: [{ path: ["page"] }] }]);
  });

  test("the document is valid, and its schemas judge as the types do", async () => {
    const { document } = server;
    await validateDocument(document);
    const { requestBody, responses } = document.paths["/messages"].post;
    for (const { content } of [requestBody, responses[201]]) {
      const accepts = compileInDocument(document, content["application/json"].schema);
      expect([message, broken, { ...message, author: { iban: "" } }].map((it) => accepts(it))).toEqual([
        true,
        false,
        false,
      ]);
    }
    const invoice = compileInDocument(
      document,
      document.paths["/invoice"].get.responses[200].content["application/json"].schema,
    );
    expect([{ iban: "" }, { name: "" }].map((payer) => invoice({ payer }))).toEqual([true, false]);
    const parameters = document.paths["/search"].get.parameters.map(({ name, required }) => [name, required]);
    expect(parameters).toEqual(["page", "since", "order", "tags"].map((name) => [name, false]));
  });
}

describe.each([{}, { openapi: "3.1.0" }])("Fastify, with the Swagger options %j", (options) => {
  let app;
  behavesAsAServer(async () => {
    app = await (await built("fastify.js")).fastifyApp(options);
    const send = async (url, body) => {
      const response = await app.inject({ method: body ? "POST" : "GET", url, body });
      return [response.statusCode, response.json()];
    };
    return { send, document: app.swagger(), close: () => app.close() };
  });

  test("parameters and headers are read from text, and undeclared headers stay", async () => {
    const headers = { "x-attempt": "1", from: "ada" };
    const response = await app.inject({ method: "DELETE", url: "/messages/9007199254740993", headers });
    expect([response.statusCode, response.headers["x-seen"]]).toEqual([204, "9007199254740994 2 ada"]);
    const { parameters, responses } = app.swagger().paths["/messages/{id}"].delete;
    expect(parameters).toMatchObject([
      { in: "path", name: "id" },
      { in: "header", name: "x-attempt", required: true },
    ]);
    expect(responses[204]).not.toHaveProperty("content");
  });

  test("a reply that breaks its schema is a 500", async () => {
    expect((await app.inject("/broken")).statusCode).toBe(500);
  });

  test("named types are components, once each", () => {
    const { components, paths } = app.swagger();
    expect(Object.keys(components.schemas).sort()).toEqual([
      "Invoice",
      "Message",
      "MessageId",
      "Order",
      "Search",
      "User",
      "User_2",
    ]);
    expect(paths["/messages"].post.responses[201].description).toBe("A message and its replies.");
  });
});

describe("Fastify, set up otherwise", () => {
  test("its own 400 names the place", async () => {
    const [{ fastifyValidator }, { MessageSchema }] = [
      await built("gen/_typegen/index.js"),
      await built("gen/types.schema.js"),
    ];
    const app = Fastify()
      .setValidatorCompiler(fastifyValidator)
      .post("/", { schema: { body: MessageSchema } }, async () => "");
    const response = await app.inject({ method: "POST", url: "/", body: broken });
    expect(response.json()).toMatchObject({
      statusCode: 400,
      message: expect.stringMatching(/^body\/replies\/0\/text expected/),
    });
  });

  test("plain JSON Schema and Swagger 2 are errors that say what to do", async () => {
    const { fastifyValidator, fastifySwaggerTransform } = await built("gen/_typegen/index.js");
    const plain = Fastify()
      .setValidatorCompiler(fastifyValidator)
      .post("/a", { schema: { body: { type: "object" } } }, async () => "");
    await expect(plain.ready()).rejects.toThrow(/The body of POST \/a needs a schema such as UserSchema/);
    const old = Fastify();
    await old.register(swagger, { transform: fastifySwaggerTransform });
    await old.get("/", async () => "").ready();
    expect(() => old.swagger()).toThrow(/the option openapi/);
  });
});

describe("NestJS", () => {
  let nest;
  behavesAsAServer(async () => {
    nest = await (await built("nest.js")).nestApp();
    await nest.app.listen(0, "127.0.0.1");
    const origin = await nest.app.getUrl();
    const send = async (path, body) => {
      const request = body && {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify(body),
      };
      const response = await fetch(origin + path, request);
      return [response.status, await response.json()];
    };
    return { send, document: nest.document, close: () => nest.app.close() };
  });

  test("the document is valid without the converter too", async () => {
    const document = nest.withoutConverter;
    await validateDocument(document);
    const accepts = compileInDocument(
      document,
      document.paths["/messages"].post.requestBody.content["application/json"].schema,
    );
    expect([message, broken].map((it) => accepts({ ...it, author: null }))).toEqual([true, false]);
  });
});
