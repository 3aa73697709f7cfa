import type { Booking } from "./booking.js";

const DAY = 24 * 60 * 60 * 1000;

/** Every value has its declared type by now: dates subtract, ages compare, and a file has a name. */
export function summary({ name, address, stay, guests, extras, passport, newsletter }: Booking): string {
  return [
    `Booked for ${name} of ${address.city}`,
    `nights: ${(stay.to.getTime() - stay.from.getTime()) / DAY}`,
    `guests: ${guests.map((guest) => `${guest.name} (${guest.age < 18 ? "child" : "adult"})`).join(", ")}`,
    `extras: ${extras.join(", ") || "none"}`,
    `passport: ${passport?.name ?? "none"}`,
    `offers: ${newsletter}`,
  ].join("\n");
}
