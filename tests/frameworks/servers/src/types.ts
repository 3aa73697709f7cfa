/** A message and its replies. */
export interface Message {
  id: bigint;
  sent: Date;
  /** @minLength 1 */
  text: string;
  author: User | null;
  replies: Message[];
}

export interface User {
  name: string;
}

export interface Search {
  /** @default 1 */
  page: number;
  since?: Date;
  order?: Order;
  tags?: string[];
}

export type Order = "oldest" | "newest";

export interface MessageId {
  id: bigint;
}

export interface Tracing {
  "x-attempt": number;
}

export type NoContent = undefined;
