/** What the corpus holds. Each entry becomes a small project, on which the headline command runs. */

export interface Entry {
  /** The text of `src/types.ts`. */
  source?: string;
  /** An installed package whose `src` is copied, with the dependencies that it calls optional. */
  tree?: string;
  /** The aliases in its own tsconfig, which it does not ship. */
  paths?: Record<string, string[]>;
  /** Its sources re-export types as if they were values, which only CommonJS lets pass. */
  commonJs?: boolean;
  /** The most bytes that its modules may take. */
  bytes?: number;
}

const all = (specifier: string): Entry => ({ source: `export type * from "${specifier}";` });

const use = (specifier: string, names: string, type: string): Entry => ({
  source: `import type { ${names} } from "${specifier}";\nexport type Subject = ${type};\nexport interface User { name: string }`,
});

/** Single types that are known to be hard. They are held to `HARD_TYPE_LIMITS`. */
export const HARD_TYPES: Record<string, Entry> = {
  "mongoose-document": { ...use("mongoose", "HydratedDocument", "HydratedDocument<{ name: string }>"), bytes: 300_000 },
  "mongodb-collection": use("mongodb", "Collection", "Collection<User>"),
  "mongodb-filter": use("mongodb", "Filter", "Filter<User>"),
  "schema-dts-person": use("schema-dts", "Person", "Person"),
  "chart-configuration": use("chart.js", "ChartConfiguration", 'ChartConfiguration<"bar">'),
  "kysely-database": use("kysely", "Kysely", "{ db: Kysely<{ user: User }> }"),
  "vite-config": use("vite", "UserConfig", "UserConfig"),
  "openai-options": use("openai", "ClientOptions", "ClientOptions"),
  "webpack-configuration": use("webpack", "Configuration", "Configuration"),
  "hono-app": {
    source: `import { Hono } from "hono";
      const app = new Hono()
        .get("/users/:id", (c) => c.json({ id: c.req.param("id"), name: "Kim" }))
        .post("/users", (c) => c.json({ created: true }, 201));
      export type AppType = typeof app;`,
    bytes: 300_000,
  },
};

export const HARD_TYPE_LIMITS = { seconds: 15, megabytes: 1024 };

/** Types as applications derive them from libraries, and everything that a package exports. */
export const PACKAGES: Record<string, Entry> = {
  "drizzle-rows": {
    source: `import { integer, jsonb, pgTable, text, timestamp } from "drizzle-orm/pg-core";
      import type { PgDatabase, PgQueryResultHKT } from "drizzle-orm/pg-core";
      export const users = pgTable("users", {
        id: integer().primaryKey(), name: text().notNull(), born: timestamp(), tags: jsonb().$type<string[]>(),
      });
      export type User = typeof users.$inferSelect;
      export type NewUser = typeof users.$inferInsert;
      export type Table = typeof users;
      export interface Context { db: PgDatabase<PgQueryResultHKT, { users: typeof users }> }`,
  },
  "trpc-router": {
    source: `import { initTRPC, type inferRouterInputs, type inferRouterOutputs } from "@trpc/server";
      import { z } from "zod";
      const t = initTRPC.create();
      export const user = z.object({ name: z.string(), born: z.date().optional() });
      const router = t.router({ add: t.procedure.input(user).mutation(({ input }) => ({ id: 1, ...input })) });
      export type AppRouter = typeof router;
      export type Inputs = inferRouterInputs<AppRouter>;
      export type Outputs = inferRouterOutputs<AppRouter>;
      export type User = z.infer<typeof user>;
      export type UserModel = typeof user;`,
  },
  "redux-store": {
    source: `import { configureStore, createSlice } from "@reduxjs/toolkit";
      const count = createSlice({ name: "count", initialState: { n: 0 }, reducers: { add(state) { state.n++; } } });
      const store = configureStore({ reducer: { count: count.reducer } });
      export type Store = typeof store;
      export type State = ReturnType<Store["getState"]>;
      export type Dispatch = Store["dispatch"];`,
  },
  "express-request": use("express", "Request, Response", "{ request: Request<{ id: string }>; response: Response }"),
  "koa-context": use("koa", "Context", "Context"),
  "react-props": use("react", "ComponentProps, ReactNode", 'ComponentProps<"button"> & { icon?: ReactNode }'),
  "openai-chat": use("openai", "OpenAI", "OpenAI.ChatCompletionCreateParams | OpenAI.ChatCompletion"),
  "anthropic-messages": use("@anthropic-ai/sdk", "Anthropic", "Anthropic.MessageCreateParams | Anthropic.Message"),
  "octokit-repository": use("@octokit/openapi-types", "components", 'components["schemas"]["full-repository"]'),
  "discord-message": use("discord-api-types/v10", "APIInteraction, APIMessage", "APIInteraction | APIMessage"),
  "fhir-patient": { source: '/// <reference types="fhir" />\nexport type Patient = fhir.Patient;' },
  "three-scene": use("three", "Mesh, MeshStandardMaterialParameters", "[Mesh, MeshStandardMaterialParameters]"),
  "vega-lite-spec": use("vega-lite", "TopLevelSpec", "TopLevelSpec"),
  ...Object.fromEntries(
    `@aws-sdk/client-sqs @babel/types @codemirror/state @mikro-orm/core @radix-ui/react-dialog @sentry/core @slack/types
    @tanstack/table-core axios bullmq chart.js drizzle-orm eslint fastify got graphql hono ioredis knex ky kysely leaflet
    luxon mongodb pino playwright-core postcss react-hook-form rollup sequelize socket.io typeorm undici vite vue xstate
    yjs`
      .split(/\s+/)
      .map((name) => [name.replace("@", "").replace("/", "-"), all(name)]),
  ),
};

const TREE_SETTINGS: Record<string, Entry> = {
  "@reduxjs/toolkit": { paths: { "@internal/*": ["./src/*"] } },
  mongodb: { commonJs: true },
};

/** Packages that ship their TypeScript sources, read as if they were the user's own. */
export const SOURCE_TREES: Record<string, Entry> = Object.fromEntries(
  `@reduxjs/toolkit @supabase/auth-js @tanstack/query-core @trpc/server bson immer mobx mongodb openai prosemirror-model
  redux reselect rxjs zod`
    .split(/\s+/)
    .map((name) => [`${name.replace("@", "").replace("/", "-")}-src`, { tree: name, ...TREE_SETTINGS[name] }]),
);
