export interface Booking {
  /** @minLength 1 */
  name: string;
  /** @format email */
  email: string;
  address: Address;
  stay: Stay;
  /** @minItems 1 */
  guests: Guest[];
  extras: ("breakfast" | "parking")[];
  passport?: File;
  newsletter: boolean;
  /** @message Accept the terms to book */
  terms: true;
}

interface Address {
  /** @minLength 1 */
  city: string;
  /**
   * @pattern ^\d{5}$
   * @message Enter five digits
   */
  postcode: string;
}

/** @check endsLater */
interface Stay {
  from: Date;
  to: Date;
}

interface Guest {
  /** @minLength 2 */
  name: string;
  /**
   * @integer
   * @minimum 0
   * @maximum 120
   */
  age: number;
}

export function endsLater({ from, to }: Stay) {
  return to > from || { path: "to", message: "Leave after you arrive" };
}
