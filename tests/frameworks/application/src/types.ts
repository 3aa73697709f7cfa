export interface Booking {
  /** @minLength 2 Too short */
  guest: string;
  arrival: Date;
  /** @default 1 */
  nights: number;
  rooms: Room[];
}

export interface Room {
  beds: number;
}

export interface Search {
  /**
   * @integer
   * @default 1
   */
  page: number;
  tags?: string[];
  open?: boolean;
}

export type Command = { kind: "note"; fields: Record<string, unknown> } | { kind: "cancel"; id: number };
