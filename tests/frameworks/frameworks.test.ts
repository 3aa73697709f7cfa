import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { createAjv } from "../json-schema/judges.js";
import { generateIn, load, repository, temporaryProject } from "../support/generate.js";
import { typeErrors } from "../support/tsc.js";

const application = join(repository, "tests/frameworks/application");

let folder;
let app;
beforeAll(async () => {
  const files = readdirSync(application, { recursive: true }).filter((name) => name.endsWith(".ts"));
  folder = temporaryProject(Object.fromEntries(files.map((name) => [name, readFileSync(join(application, name))])));
  await generateIn(folder);
  app = await load(folder, "gen/types.schema.ts", "trpc.ts", "hono.ts", "form.ts", "ai.ts");
});

const booking = { guest: "Ada", arrival: "2024-02-29T15:00:00Z", rooms: [{ beds: 2 }] };
const parsed = { ...booking, arrival: new Date(booking.arrival), nights: 1 };
const broken = { ...booking, guest: "A", rooms: [{ beds: "2" }] };

test.each([6, 7])("every framework infers the type, under TypeScript %i", (version) => {
  const compilerOptions = { lib: ["es2022", "dom"], types: ["node"], declaration: false };
  expect(typeErrors(folder, { version, include: ["*.ts"], compilerOptions })).toEqual([]);
});

describe("Standard Schema", () => {
  test("validate runs parse, and through loose, unbox", () => {
    const { version, vendor, validate } = app.BookingSchema["~standard"];
    expect([version, vendor]).toEqual([1, "typegen"]);
    expect(validate(booking)).toStrictEqual({ value: parsed });
    expect(validate(broken).issues.map(({ path }) => path)).toEqual([["guest"], ["rooms", 0, "beds"]]);
    const loose = app.BookingSchema.loose["~standard"].validate({ ...booking, rooms: [{ beds: "2" }] });
    expect(loose).toStrictEqual({ value: parsed });
  });

  test("jsonSchema takes the target and our own options, and refuses an unknown target", () => {
    const { input, output } = app.BookingSchema["~standard"].jsonSchema;
    const expected = app.BookingSchema.jsonSchema({ target: "draft-07", additionalProperties: false });
    for (const convert of [input, output]) {
      expect(convert({ target: "draft-07", libraryOptions: { additionalProperties: false } })).toEqual(expected);
      expect(() => convert({ target: "draft-04" })).toThrow(/"draft-04".* Booking/);
    }
  });
});

test("a tRPC procedure gets the parsed input, and refuses a bad one", async () => {
  expect(await app.caller.book(booking)).toEqual(parsed);
  await expect(app.caller.book(broken)).rejects.toMatchObject({
    code: "BAD_REQUEST",
    cause: { issues: [{ path: ["guest"] }, { path: ["rooms", 0, "beds"] }] },
  });
  expect(await app.caller.search({ page: "2", tags: "sea" })).toEqual({ page: 2, tags: ["sea"] });
});

describe("Hono", () => {
  const post = (body) =>
    app.server.request("/bookings", {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
    });

  test("a JSON body is parsed", async () => {
    expect(await (await post(booking)).json()).toEqual({ year: 2024, nights: 1 });
    const refusal = await post(broken);
    expect(refusal.status).toBe(400);
    expect((await refusal.json()).error).toMatchObject([{ code: "minLength", path: ["guest"] }, { code: "type" }]);
  });

  test("a query is unboxed through loose", async () => {
    const search = (query) => app.server.request(`/search?${query}`);
    expect(await (await search("page=2&tags=a&tags=b&open=yes")).json()).toEqual({
      page: 2,
      tags: ["a", "b"],
      open: true,
    });
    expect(await (await search("page=&tags=a")).json()).toEqual({ page: 1, tags: ["a"] });
    expect((await search("page=1.5")).status).toBe(400);
  });
});

test("react-hook-form gets the values, or an error at each field", async () => {
  const submit = async (values) => {
    const form = app.createForm(values);
    form.register("guest");
    let outcome;
    const keep = (key) => (result) => {
      outcome = { [key]: result };
    };
    await form.handleSubmit(keep("values"), keep("errors"))();
    return outcome;
  };
  expect(await submit({ ...booking, nights: "", rooms: [{ beds: "2" }] })).toEqual({ values: parsed });
  expect(await submit({ ...booking, guest: "A", rooms: [{ beds: "many" }] })).toMatchObject({
    errors: { guest: { message: "Too short" }, rooms: [{ beds: { message: expect.stringContaining("number") } }] },
  });
});

describe("the AI SDK", () => {
  test("gets draft-07 and a validator, and what it changes does not last", async () => {
    const schema = await app.bookingInput.jsonSchema;
    expect(schema).toMatchObject({ type: "object", definitions: { Room: { additionalProperties: false } } });
    expect(app.BookingSchema.jsonSchema({ target: "draft-07" })).not.toHaveProperty("additionalProperties");
    expect(await app.bookingInput.validate(booking)).toEqual({ success: true, value: parsed });
    expect(await app.bookingInput.validate(broken)).toMatchObject({ success: false });
  });

  test("a union and an open record still take their values once it has closed every object", async () => {
    const accepts = createAjv("draft-07").compile(await app.commandInput.jsonSchema);
    expect(accepts({ kind: "note", fields: { any: 1 } })).toBe(true);
    expect(accepts({ kind: "cancel", id: 1 })).toBe(true);
    expect(accepts({ kind: "cancel" })).toBe(false);
  });
});
