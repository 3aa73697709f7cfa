/** @format email */
export type Email = string;

export interface Item {
  sku: string;
  /**
   * @integer
   * @minimum 1
   */
  qty: number;
}

export interface Order {
  id: bigint;
  placedAt: Date;
  customer: { email: Email; nickname?: string };
  status: "open" | "paid" | "shipped";
  /** @minItems 1 */
  items: Item[];
  /** @default false */
  gift: boolean;
}
