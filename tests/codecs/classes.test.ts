import { beforeAll, expect, test } from "vitest";
import { Type } from "../../src/builder/index.js";
import { findManyDeclarations } from "../../src/index.js";
import { validateType } from "../../src/validate/index.js";
import { generateIn, load, temporaryProject } from "../support/generate.js";
import { typeErrors } from "../support/tsc.js";
import { expectRefused, expectRoundTrip, issuesOf } from "./support.js";

const SOURCE = `
  export class Job {
    /** @minLength 1 */ name!: string;
    stoppedAt!: Date | null;
    next?: Job;
    get isStopped(): boolean { return this.stoppedAt !== null; }
  }
  export class Member {
    private visits = 0;
    #nick = "";
    /** @minLength 3 */ handle = "abc";
    friends: Member[] = [];
    get nick(): string { return this.#nick; }
    set nick(nick: string) { if (nick === "root") throw new Error(nick); this.#nick = nick; }
    touch() { return ++this.visits; }
    greet = () => this.handle;
  }
  export class Circle { readonly kind = "circle"; radius!: number; area() { return 3 * this.radius ** 2; } }
  export class Square { readonly kind = "square"; side!: number; area() { return this.side ** 2; } }
  export class Needy { #id: number; constructor(public label: string) { this.#id = 1; } }
  export abstract class Base { name!: string; describe() { return this.name; } }
  class Secret { #key = 1; }
  export class Service { private ready = true; secret = new Secret(); /** @integer */ port = 80; }
  export class Link<T> { private seen = false; value!: T; next?: Link<T>; }

  export enum Order { Asc = "asc", Desc = "desc" }
  const MINUTE = 60 * 1000;
  export class Query {
    search!: string;
    page: number = 1;
    order = Order.Asc;
    timeout = 5 * MINUTE;
    offset = -1;
    big = 10n;
    tags: string[] = ["new"];
    range = { from: 0, to: null as number | null };
    /** @default 50 */ size = 20;
    at = Date.now();
    constructor(public exact = false) {}
  }

  export class Account {
    name = "";
    passwordHash = "";
    toJSON(): { name: string; since: Date } { return { name: this.name, since: new Date(0) }; }
  }
  export class Token { #value = "t"; toJSON() { return this.#value; } }
  export interface Stamp { toJSON(): number }
  export interface Written { account: Account; token?: Token | null; stamps: Stamp[] }

  export class PaymentError extends Error { code = 402; }
  export class LoudError extends Error { override stack = "here"; #level = 1; }
  export interface Failure { payment: PaymentError; loud?: LoudError; any?: unknown; own?: { stack: string } }

  export type JobData = Job;
  export type MemberData = Member;
  export type Shape = Circle | Square;
  export type Chain = Link<Date>;
  export interface Others { needy?: Needy; base?: Base; service?: Service }
`;

let gen;
let folder;
let notes;
const made = (Class, data) => Object.assign(new Class(), data);

beforeAll(async () => {
  folder = temporaryProject({ "src/types.ts": SOURCE });
  notes = (await generateIn(folder, { verbose: true })).diagnostics;
  gen = await load(folder, "src/types.ts", "gen/types.schema.ts");
});

test("a class with a getter is made by new, at any depth, and works its getters out itself", () => {
  const next = made(gen.Job, { name: "b", stoppedAt: new Date(0) });
  const json = {
    name: "a",
    stoppedAt: null,
    next: { name: "b", stoppedAt: "1970-01-01T00:00:00.000Z", isStopped: true },
  };
  expectRoundTrip(gen.JobDataSchema, made(gen.Job, { name: "a", stoppedAt: null, next }), {
    ...json,
    isStopped: false,
  });
  expect(gen.parseJobData({ ...json, isStopped: true, other: 1 })).toStrictEqual(gen.parseJobData(json));
  expect(gen.parseJobData(next)).toBe(next);
  expectRefused(gen.JobDataSchema, { name: "", stoppedAt: null }, { name: "a" }, "a", []);
});

test("a class with private members is read through its public fields and setters alone", () => {
  const member = gen.unboxMemberData({ handle: 123, nick: "n", visits: 9, touch: 1, greet: 1, friends: { nick: "f" } });
  expect([member.greet(), member.nick, member.touch(), member.friends[0].nick]).toEqual(["123", "n", 1, "f"]);
  expect(gen.MemberDataSchema.encode(member)).toEqual({
    handle: "123",
    nick: "n",
    friends: [{ handle: "abc", nick: "f", friends: [] }],
  });
  expect(gen.MemberDataSchema.safeParse({ nick: "root" }).issues[0].message).toBe(
    "expected data that a new Member takes; it threw Error",
  );
  expect(Type.Array(gen.MemberDataSchema).parse([{ nick: "n" }])[0]).toBeInstanceOf(gen.Member);
});

test("an instance has its public fields checked, in a cycle too", () => {
  const member = new gen.Member();
  const loner = new gen.Member();
  loner.friends.push(loner);
  member.friends.push(loner, made(gen.Member, { handle: "" }));
  expect(issuesOf(gen.validateMemberData(member))).toEqual(["friends.1.handle: minLength"]);
  expect(issuesOf(gen.MemberDataSchema.safeParse(member))).toEqual(["friends.1.handle: minLength"]);
  member.friends.pop();
  expect([gen.isMemberData(member), gen.isMemberData({ ...member })]).toEqual([true, false]);
  expect(gen.validateMemberData({}).issues[0].expected).toBe("Member");

  const graph = JSON.parse(JSON.stringify(findManyDeclarations({ files: [`${folder}/src/types.ts`] })));
  expect(validateType(graph, "Member", made(gen.Member, { handle: "" }))).toHaveLength(1);
  expect(validateType(graph, "Member", new gen.Member())).toEqual([]);
});

test("a union of classes is told by its discriminant, and a generic class by its argument", () => {
  expectRoundTrip(gen.ShapeSchema, made(gen.Square, { side: 2 }), { kind: "square", side: 2 });
  expect(issuesOf(gen.ShapeSchema.safeParse({ kind: "oval" }))).toEqual(["kind: type"]);
  const chain = gen.parseChain({ value: "2024-01-31T00:00:00Z", next: { value: new Date(0) } });
  expect(chain.next).toStrictEqual(made(gen.Link, { value: new Date(0) }));
  expect(gen.isChain(made(gen.Link, { value: "" }))).toBe(false);
});

test("no class is made that needs an argument, is abstract, or has a field that cannot be checked", () => {
  const json = { needy: { label: "a" }, base: { name: "a" }, service: { port: 1 } };
  expect(issuesOf(gen.OthersSchema.safeParse(json))).toEqual(["needy: type", "base: type", "service: type"]);
  expect(gen.OthersSchema.encode({ needy: new gen.Needy("a") })).toEqual({ needy: { label: "a" } });
  expect(gen.isOthers({ service: new gen.Service() })).toBe(true);
  expect(issuesOf(gen.validateOthers({ service: made(gen.Service, { port: 0.5 }) }))).toEqual([
    "service.port: integer",
  ]);
});

test("a constant initialiser is a default, and a class of data alone stays a plain object", () => {
  const query = gen.unboxQuery(new URLSearchParams("search=tea&at=1"));
  expect(query).toStrictEqual({ ...new gen.Query(), search: "tea", size: 50, at: 1 });
  expect(query.tags).not.toBe(gen.unboxQuery({ search: "", at: 1 }).tags);
  expect(issuesOf(gen.QuerySchema.safeParse({ search: "" }))).toEqual(["at: missing"]);
});

test("toJSON writes and describes its type, and JSON is refused with a pointer to @codec", () => {
  const account = made(gen.Account, { name: "a", passwordHash: "secret" });
  const value = { account, token: new gen.Token(), stamps: [{ toJSON: () => 1 }] };
  const json = JSON.parse(JSON.stringify(value));
  expect(gen.WrittenSchema.encode(value)).toEqual(json);
  const { Account, Token, Stamp } = gen.WrittenSchema.jsonSchema().$defs;
  expect([Object.keys(Account.properties), Token, Stamp]).toEqual([
    ["name", "since"],
    { type: "string" },
    { type: "number" },
  ]);
  const { issues } = gen.WrittenSchema.safeParse(json);
  expect(issues.map(({ path, message }) => [path[0], message.includes("@codec")])).toEqual(
    Object.keys(json).map((key) => [key, true]),
  );
  expect(gen.parseWritten(value).account).toBe(account);
});

test("the stack of an error is never written", () => {
  const any = Object.defineProperty(new Error("e"), "stack", { enumerable: true });
  const failure = {
    payment: new gen.PaymentError("declined"),
    loud: new gen.LoudError("m"),
    any,
    own: { stack: "mine" },
  };
  const json = {
    payment: { code: 402, name: "Error", message: "declined" },
    loud: { name: "Error", message: "m" },
    any: { name: "Error", message: "e" },
    own: { stack: "mine" },
  };
  expect(gen.FailureSchema.encode(failure)).toEqual(json);
  expect(gen.FailureSchema.encode(gen.parseFailure(failure))).toEqual(json);
  expect(gen.parseFailure(json).loud).toBeInstanceOf(gen.LoudError);
});

test("--verbose names each exported class that gets no schema, and the output compiles", () => {
  expect(notes.every(({ verbose }) => verbose)).toBe(true);
  expect(notes.map(({ message }) => message.split(" ")[2]).join(" ")).toBe(
    "Job Member Circle Square Needy Base Service Link Account Token LoudError",
  );
  const compilerOptions = { erasableSyntaxOnly: false, noUnusedLocals: false };
  expect(typeErrors(folder, { version: 7, include: ["gen"], compilerOptions })).toEqual([]);
});

test("a class whose index signature cannot be checked is still told by instanceof", async () => {
  const source = `
    const key: string | symbol = String("@@stream");
    export class Stream<T> { protected last?: T; source?: Stream<any>; [key]() { return this; } pipe(): Stream<T> { return this; } }
    export interface Connectable<T> extends Stream<T> { connect(): void }
    export class Lookup<T> { private size = 0; [name: string]: keyof T | number }
    export interface Holder<T> { lookup: Lookup<T> }`;
  const folder = temporaryProject({ "src/types.ts": source });
  expect((await generateIn(folder)).diagnostics).toEqual([]);
  const { Stream, Lookup, isConnectable, isHolder } = await load(folder, "src/types.ts", "gen/types.schema.ts");
  const anything = () => true;
  const streams = [Object.assign(new Stream(), { connect() {} }), new Stream(), { connect() {} }];
  expect(streams.map((it) => isConnectable(it, anything))).toEqual([true, false, false]);
  expect([new Lookup(), {}].map((lookup) => isHolder({ lookup }, anything))).toEqual([true, false]);
});
