import type { IncomingMessage, ServerResponse } from "node:http";
import { buffer } from "node:stream/consumers";
import { fieldErrors, formSchema } from "../gen/_typegen/index.js";
import { unboxBooking } from "../gen/booking.schema.js";
import { summary } from "./summary.js";

const schema = formSchema(unboxBooking);

/** Answers the post of plain.html. */
export async function book(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const headers = { "content-type": request.headers["content-type"] ?? "" };
  const fields = await new Response(await buffer(request), { headers }).formData();
  const result = schema["~standard"].validate(fields);
  response.writeHead(result.issues ? 400 : 200, { "content-type": "text/plain; charset=utf-8" });
  response.end(result.issues ? JSON.stringify(fieldErrors(result.issues), null, 2) : summary(result.value));
}
