import { isOrder, OrderSchema, unboxOrder, validateOrder } from "./gen/order.schema.js";

const order = {
  id: 1n,
  placedAt: new Date("2026-01-31T09:30:00Z"),
  customer: { email: "buyer@example.com" },
  status: "paid",
  items: [{ sku: "tea", qty: 2 }],
  gift: false,
};
console.log("accepted:", isOrder(order));

const result = validateOrder({ ...order, status: "lost", items: [{ sku: "tea", qty: 0 }] });
if (!result.success) for (const { path, message } of result.issues) console.log("refused:", path.join("."), message);

const text = `{
  "id": 123456789012345678901234567890,
  "placedAt": "31 Jan 2026",
  "customer": { "email": "buyer@example.com" },
  "status": "PAID",
  "items": [{ "sku": "tea", "qty": "2" }]
}`;
console.log("unboxed:", unboxOrder(text));

console.log("JSON Schema requires:", OrderSchema.jsonSchema().required);
