/** Not the `User` of messages. */
export interface User {
  iban: string;
}

export interface Invoice {
  payer: User;
}
