/** Whole calls through the real clients, with a stubbed `fetch` or an in-memory transport. */

import { createGoogleGenerativeAI } from "@ai-sdk/google";
import { createOpenAI } from "@ai-sdk/openai";
import Anthropic from "@anthropic-ai/sdk";
import { betaStandardSchemaOutputFormat } from "@anthropic-ai/sdk/helpers/beta/standard-schema";
import { Client } from "@modelcontextprotocol/client";
import { InMemoryTransport, McpServer } from "@modelcontextprotocol/server";
import { generateText, Output, tool } from "ai";
import OpenAI from "openai";
import { standardResponsesFunction, standardTextFormat } from "openai/helpers/standard-schema";
import { beforeAll, expect, test } from "vitest";
import { generated } from "../support/generate.js";
import { brokenRules, geminiReply, stubbedFetch } from "./judges.js";

const SOURCE = `
export interface Booking {
  id: bigint;
  arrival: Date;
  /** @default 1 */
  nights: number;
  extras: Record<string, number>;
  linked?: Booking;
}
export interface NoArguments {}
export interface Outline { heading: string; columns: "auto" | 1 | 2; sections?: Outline[] }
export interface Layout { columns: "auto" | 1 | 2 }
export type Names = string[];
`;

let types;
beforeAll(async () => {
  types = await generated(SOURCE);
});

const id = 2n ** 64n;
const arrival = new Date("2024-02-29");
const booking = { id, arrival, nights: 1, extras: { towels: 2 } };
const answer = { id: String(id), arrival: arrival.toISOString(), extras: [{ key: "towels", value: 2 }] };
const openAiAnswer = JSON.stringify({ ...answer, nights: null, linked: null });

const openAiReply = (...output) => ({
  id: "r",
  object: "response",
  created_at: 0,
  model: "m",
  status: "completed",
  output,
  usage: { input_tokens: 1, output_tokens: 1 },
});
const openAiMessage = {
  type: "message",
  id: "m",
  role: "assistant",
  content: [{ type: "output_text", text: openAiAnswer, annotations: [] }],
};

test("OpenAI: a strict tool and structured output", async () => {
  expect(() => standardTextFormat(types.BookingSchema, "booking")).toThrow();
  const call = { type: "function_call", id: "c", call_id: "c", name: "book", arguments: openAiAnswer };
  const { fetch, requests } = stubbedFetch(openAiReply(call, openAiMessage));
  const parameters = types.forModel(types.BookingSchema, "openai");
  const response = await new OpenAI({ apiKey: "unused", fetch }).responses.parse({
    model: "m",
    input: "Book.",
    tools: [standardResponsesFunction({ name: "book", parameters })],
    text: { format: standardTextFormat(parameters, "booking") },
  });
  expect([response.output[0].parsed_arguments, response.output_parsed]).toEqual([booking, booking]);
  expect(requests[0].tools[0].parameters).toEqual(parameters.jsonSchema({ target: "draft-07" }));
});

test("Anthropic: structured output", async () => {
  const content = [{ type: "text", text: JSON.stringify(answer) }];
  const { fetch, requests } = stubbedFetch({
    id: "m",
    type: "message",
    role: "assistant",
    content,
    stop_reason: "end_turn",
  });
  const format = betaStandardSchemaOutputFormat(types.forModel(types.BookingSchema, "anthropic"));
  const message = await new Anthropic({ apiKey: "unused", fetch }).beta.messages.parse({
    model: "m",
    max_tokens: 1,
    messages: [{ role: "user", content: "Book." }],
    output_config: { format },
  });
  expect(message.parsed_output).toEqual(booking);
  expect(brokenRules("anthropic", requests[0].output_config.format.schema)).toEqual([]);
});

test("the AI SDK sends Output.object to OpenAI as strict", async () => {
  const { fetch, requests } = stubbedFetch(openAiReply(openAiMessage));
  const output = Output.object({ schema: types.forModel(types.BookingSchema, "openai") });
  const result = await generateText({
    model: createOpenAI({ apiKey: "unused", fetch })("gpt-5"),
    prompt: "Book.",
    output,
  });
  const { strict, schema } = requests[0].text.format;
  expect([strict, brokenRules("openai", schema), result.output]).toEqual([true, [], booking]);
});

test("the AI SDK's Google provider takes tools, from forModel or as they are", async () => {
  const { fetch, requests } = stubbedFetch(geminiReply({ functionCall: { name: "book", args: answer } }));
  const tools = {
    book: tool({ inputSchema: types.forModel(types.BookingSchema, "gemini") }),
    outline: tool({ inputSchema: types.OutlineSchema }),
    layout: tool({ inputSchema: types.LayoutSchema }),
    list: tool({ inputSchema: types.NoArgumentsSchema }),
  };
  const model = createGoogleGenerativeAI({ apiKey: "unused", fetch })("gemini-2.5-flash");
  const { toolCalls } = await generateText({ model, prompt: "Book.", tools });
  expect(toolCalls[0].input).toEqual(booking);
  expect(requests[0].tools[0].functionDeclarations.map(({ name }) => name)).toEqual(Object.keys(tools));
});

test("MCP: a client lists every tool, and gets structured output", async () => {
  const { BookingSchema, NoArgumentsSchema, NamesSchema, forModel } = types;
  const names = forModel(NamesSchema, "anthropic");
  const server = new McpServer({ name: "hotel", version: "1" });
  server.registerTool("book", { inputSchema: BookingSchema, outputSchema: BookingSchema.encoder }, (input) => ({
    content: [],
    structuredContent: BookingSchema.encode({ ...input, id: input.id + 1n }),
  }));
  server.registerTool("names", { inputSchema: NoArgumentsSchema, outputSchema: names }, () => ({
    content: [],
    structuredContent: names.encode(["Ada"]),
  }));
  const client = new Client({ name: "guest", version: "1" });
  const [near, far] = InMemoryTransport.createLinkedPair();
  await Promise.all([server.connect(far), client.connect(near)]);

  expect((await client.listTools()).tools.map(({ inputSchema }) => inputSchema.type)).toEqual(["object", "object"]);
  const sent = BookingSchema.encode({ ...booking, linked: booking });
  expect((await client.callTool({ name: "book", arguments: sent })).structuredContent).toEqual({
    ...sent,
    id: String(id + 1n),
  });
  expect((await client.callTool({ name: "names" })).structuredContent).toEqual({ value: ["Ada"] });
  expect(await client.callTool({ name: "book", arguments: { ...sent, arrival: "soon" } })).toMatchObject({
    isError: true,
  });
  await client.close();
});
