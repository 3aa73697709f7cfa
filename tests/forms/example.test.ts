import { readFileSync } from "node:fs";
import { join } from "node:path";
import glob from "fast-glob";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { chromium } from "../support/chromium.js";
import { eventually } from "../support/cli.js";
import { repository } from "../support/generate.js";
import { typeErrors } from "../support/tsc.js";
import { openInBrowser } from "./browser.js";
import { projectWithTypegen } from "./project.js";

const example = join(repository, "examples/forms");
const PASSPORT = { name: "passport.png", mimeType: "image/png", buffer: Buffer.from("png") };
const PERSON = { name: "Ann", email: "ann@example.com", "address.city": "Ulm", "address.postcode": "89073" };

describe.runIf(chromium)("the example in Chromium", () => {
  let folder, page, fill, close;
  beforeAll(async () => {
    const names = glob.sync(["*.*", "src/*"], { cwd: example });
    folder = projectWithTypegen(Object.fromEntries(names.map((name) => [name, readFileSync(join(example, name))])));
    ({ page, fill, close } = await openInBrowser(folder));
  });
  afterAll(() => close());

  const submit = () => page.click("[type=submit]");
  const errors = () =>
    page.$$eval("[role=alert]", (all) =>
      Object.fromEntries(all.map((it) => [it.id.replace("-error", ""), it.textContent])),
    );
  const shows = (expected) => eventually(async () => expect(await errors()).toEqual(expected));

  test("React Hook Form shows each issue at its field, in either language, and submits typed values", async () => {
    await page.goto("/");
    await page.getByText("Add a guest").click();
    await fill({ email: "ann", "address.postcode": "12", "stay.from": "2024-03-02", "stay.to": "2024-03-01" });
    await fill({ "guests.0.name": "A", "guests.0.age": "ten", "guests.1.name": "Bo" });
    await submit();
    await shows({
      name: "Required",
      email: "Enter an email address",
      "address.city": "Required",
      "address.postcode": "Enter five digits",
      "stay.to": "Leave after you arrive",
      "guests.0.name": "Enter at least 2 characters",
      "guests.0.age": "Enter a number",
      "guests.1.age": "Required",
      terms: "Accept the terms to book",
    });
    if (process.env.TYPEGEN_SCREENSHOT) await page.screenshot({ path: process.env.TYPEGEN_SCREENSHOT, fullPage: true });

    await page.getByText("Deutsch").click();
    await fill({ ...PERSON, "stay.to": "2024-03-05", "guests.0.age": "121", "guests.1.age": "7" });
    await submit();
    await shows({ "guests.0.name": "Mindestens 2 Zeichen", "guests.0.age": "Höchstens 120", terms: "Pflichtfeld" });

    await fill({ "guests.0.name": "Ann", "guests.0.age": "40" });
    await page.check("[name=terms]");
    await page.check("[value=parking]");
    await page.setInputFiles("[name=passport]", PASSPORT);
    await submit();
    expect(await page.textContent("output")).toBe(
      "Booked for Ann of Ulm\nnights: 3\nguests: Ann (adult), Bo (child)\nextras: parking\npassport: passport.png\noffers: false",
    );
  });

  test("a plain HTML form posts to the server", async () => {
    const stay = {
      "stay[from]": "2024-03-02",
      "stay[to]": "2024-03-03",
      "guests[0].name": "Ann",
      "guests[0].age": "40",
    };
    const post = async (fields, ...boxes) => {
      await page.goto("/plain.html");
      await fill({ ...PERSON, ...stay, ...fields });
      for (const box of boxes) await page.check(box);
      if (boxes.length > 1) await page.setInputFiles("[name=passport]", PASSPORT);
      const [response] = await Promise.all([page.waitForResponse("/bookings"), submit()]);
      return [response.status(), await response.text()];
    };
    const [status, text] = await post({ "address.city": "", "guests[0].age": "" });
    expect([status, JSON.parse(text)]).toEqual([
      400,
      { "address.city": ["Required"], "guests.0.age": ["Required"], terms: ["Accept the terms to book"] },
    ]);
    const booked = "Booked for Ann of Ulm\nnights: 1\nguests: Ann (adult)\n";
    expect(await post({}, "[name=terms]")).toEqual([200, `${booked}extras: none\npassport: none\noffers: false`]);
    expect(await post({}, "[name=terms]", "[name=newsletter]", "[value=breakfast]", "[value=parking]")).toEqual([
      200,
      `${booked}extras: breakfast, parking\npassport: passport.png\noffers: true`,
    ]);
  });

  test("it passes the compiler", () => {
    const { compilerOptions } = JSON.parse(readFileSync(join(example, "tsconfig.json"), "utf8"));
    const options = { ...compilerOptions, lib: ["es2022", "dom"], exactOptionalPropertyTypes: false };
    expect(typeErrors(folder, { include: ["src", "vite.config.ts"], compilerOptions: options })).toEqual([]);
  });
});
