import type { Issue } from "../gen/_typegen/index.js";

const english = {
  title: "Book a room",
  name: "Name",
  email: "Email",
  city: "City",
  postcode: "Postcode",
  from: "Arrival",
  to: "Departure",
  guest: "Guest",
  age: "Age",
  add: "Add a guest",
  remove: "Remove",
  breakfast: "Breakfast",
  parking: "Parking",
  passport: "Copy of your passport",
  newsletter: "Send me offers",
  terms: "I accept the terms",
  book: "Book",
};

const german: typeof english = {
  title: "Zimmer buchen",
  name: "Name",
  email: "E-Mail",
  city: "Ort",
  postcode: "Postleitzahl",
  from: "Anreise",
  to: "Abreise",
  guest: "Gast",
  age: "Alter",
  add: "Gast hinzufügen",
  remove: "Entfernen",
  breakfast: "Frühstück",
  parking: "Parkplatz",
  passport: "Kopie Ihres Reisepasses",
  newsletter: "Senden Sie mir Angebote",
  terms: "Ich akzeptiere die Bedingungen",
  book: "Buchen",
};

function inGerman({ code, path, limit }: Issue): string {
  const byCode: Record<string, string> = {
    missing: "Pflichtfeld",
    minLength: limit === 1 ? "Pflichtfeld" : `Mindestens ${limit} Zeichen`,
    minimum: `Mindestens ${limit}`,
    maximum: `Höchstens ${limit}`,
    minItems: "Nennen Sie mindestens einen Gast",
  };
  const byField: Record<string, string> = {
    email: "Geben Sie eine E-Mail-Adresse ein",
    "address.postcode": "Geben Sie fünf Ziffern ein",
    "stay.to": "Die Abreise muss nach der Anreise liegen",
  };
  return byCode[code] ?? byField[path.join(".")] ?? "Ungültige Eingabe";
}

/** English needs no `message`: it has the defaults, and the messages written in the type. */
export const languages = {
  en: { labels: english, message: undefined },
  de: { labels: german, message: inGerman },
};
