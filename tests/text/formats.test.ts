import { isIPv4, isIPv6 } from "node:net";
import { fullFormats } from "ajv-formats/dist/formats.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readBase64, writeBase64 } from "../../templates/text/base64.js";
import * as formats from "../../templates/text/formats.js";
import { holds, nearMisses } from "./fuzz.js";

function ajvTakes(format, text) {
  const rule = fullFormats[format].validate ?? fullFormats[format];
  return rule instanceof RegExp ? rule.test(text) : rule(text);
}

const URIS = [
  "https://user:pw@example.com:8080/a/b%20c?q=1&r=/?#top",
  "ldap://[2001:db8::7]/c=GB?objectClass?one",
  "http://[v1.fe80::a+en1]/",
  "mailto:someone@example.com",
  "urn:oasis:names:specification:docbook:dtd:xml:4.1.2",
  "file:///etc/hosts",
  "tel:+1-816-555-1212",
];
const URI_PIECES = [...':/?#[]@%. a1"\\|é', "//"];

const OFFSET = { ours: false, example: "10:20:30+0100", when: /[+-]\d\d(\d\d)?$/ };
const LATE_LEAP = { ours: false, example: "24:59:60+01:00", when: /(2[4-9]|[3-9]\d):\d\d:\d\d|\d\d:[6-9]\d:\d\d/ };
const onDay = (difference) => ({ ...difference, example: `2024-01-31T${difference.example}` });
const AUTHORITY_DIFFERENCES = [
  // A port is digits, and there is one "@" at most. Ajv reads such an authority as a path.
  { ours: false, example: "http://example.com:port/", when: /^([^/?#]*:)?\/\/[^/?#]*(@[^/?#]*@|:[^/?#@]*[^\d/?#@])/ },
  // An authority follows two slashes.
  { ours: false, example: "http:/[::1]/", when: /^([^/?#]*:)?\/(?!\/).*\[/ },
  { ours: false, example: "http://[::01.2.3.4]/", when: /\[.*[:.]0\d.*\]/ },
];

/** Each difference from ajv-formats gives our verdict, an example, and the texts that it excuses. */
const FORMATS = {
  email: {
    check: formats.isEmail,
    real: ["someone@example.com", "first.last+tag@mail.example.co.uk", "o'x_{1}@a-b.io"],
    pieces: '@.-_+ "\\[]é\na1',
    differences: [
      { ours: true, example: '"two words"@example.com', when: /^".*"@/ },
      { ours: true, example: "someone@[192.0.2.1]", when: /@\[/ },
      { ours: true, example: "someone@[IPv6:2001:db8::1]", when: /@\[/ },
      { ours: false, example: `${"a".repeat(65)}@example.com`, when: /.{65}/ },
      { ours: false, example: `a@${"b".repeat(64)}.com`, when: /.{65}/ },
    ],
  },
  uuid: {
    check: formats.isUuid,
    real: ["f81d4fae-7dec-11d0-a765-00a0c91e6bf6", "00000000-0000-0000-0000-000000000000"],
    pieces: "-0Fg{ \n",
    differences: [{ ours: false, example: "urn:uuid:f81d4fae-7dec-11d0-a765-00a0c91e6bf6", when: /^urn:/ }],
  },
  uri: {
    check: formats.isUri,
    real: URIS,
    pieces: URI_PIECES,
    differences: [...AUTHORITY_DIFFERENCES, { ours: true, example: "magnet:?xt=1", when: /^[^:]+:([?#]|$)/ }],
  },
  "uri-reference": {
    check: formats.isUriReference,
    real: [...URIS, "", "../a/b;c?d#e", "//example.com/a", "#top", "./a:b"],
    pieces: URI_PIECES,
    differences: [
      ...AUTHORITY_DIFFERENCES,
      { ours: false, example: 'a"b', when: /"/ },
      { ours: false, example: "1a:b", when: /^(?![a-z][a-z\d+.-]*:)[^/?#]*:/i },
    ],
  },
  url: {
    check: formats.isUrl,
    real: ["https://example.com/a?ids[]=1#b", "ftp://me:pw@files.example.org:2121/", "http://münchen.example/straße"],
    pieces: URI_PIECES,
    differences: [
      { ours: true, example: "postgres://db.example.com/shop", when: /^(?!(https?|ftp):)[a-z][a-z\d.]*:\/\/[^/]/ },
      { ours: true, example: "https://example.com?q=1", when: /^\w+:\/\/[^/]+[?#]/ },
      // Any registered name and any port.
      {
        ours: true,
        example: "http://localhost:3000",
        when: /^\w+:\/\/(?!([^/@]+@)?([a-zé\dü]+\.)+[a-zéü]{2,}(:\d{2,5})?(\/|$))[^/]/,
      },
      // Ajv takes anything before an "@" for a user's name.
      { ours: false, example: "http://a\\b@example.com", when: /^\w+:\/\/.*[/?#[\]@%"\\|].*@/ },
    ],
  },
  date: { check: formats.isFullDate, real: ["2024-02-29", "1900-12-31", "0000-01-01"], pieces: "0123459-/T ৪" },
  time: {
    check: formats.isTime,
    real: ["10:20:30Z", "23:59:60z", "15:59:60.5-08:00", "00:29:60+00:30", "08:30:06.283185+23:59"],
    pieces: "0123569:.,+-Z ",
    differences: [OFFSET, LATE_LEAP],
  },
  "date-time": {
    check: formats.isDateTime,
    real: ["1985-04-12T23:20:50.52Z", "1990-12-31t15:59:60-08:00", "2024-02-29 12:00:27+00:20"],
    pieces: "0123569:.+-TZ \t",
    differences: [onDay(OFFSET), onDay(LATE_LEAP), { ours: false, example: "2024-01-31\t10:20:30Z", when: /\t/ }],
  },
  duration: { check: formats.isDuration, real: ["P1Y2M3DT4H5M6S", "PT36H", "P2W", "P0D"], pieces: "PTYMWDHS1.-" },
  hostname: {
    check: formats.isHostname,
    real: ["localhost", "xn--4gbwdl.example.", `${"a".repeat(63)}.com`, `${"abcdefghi.".repeat(25)}abc`],
    pieces: ".-_a1é \n",
  },
  ipv4: { check: formats.isIpv4, real: ["192.0.2.1", "255.255.255.255", "0.0.0.0"], pieces: "0123569. x\n" },
  ipv6: {
    check: formats.isIpv6,
    real: ["::", "::1", "2001:db8::8a2e:370:7334", "1:2:3:4:5:6:7:8", "::ffff:192.0.2.1", "1:2:3:4:5:6:1.2.3.4"],
    pieces: [...":.01Fg% ", "::", ":1"],
  },
  byte: {
    check: formats.isBase64,
    real: ["", "Zg==", "Zm8=", "Zm9v+/+/"],
    pieces: "=A-_ \n",
    differences: [{ ours: false, example: "not base64!\n", when: /\n/ }],
  },
  regex: {
    check: formats.isRegex,
    real: ["^[a-z]+(?:-\\d{1,3})*$", "(?<year>\\d+)|\\p{L}"],
    pieces: "()[]{}\\*?Z",
    differences: [{ ours: true, example: "a\\Z", when: /\\Z/ }],
  },
  "json-pointer": { check: formats.isJsonPointer, real: ["", "/", "/a~1b/0/m~0n"], pieces: "/~012# \n" },
  "relative-json-pointer": { check: formats.isRelativeJsonPointer, real: ["0#", "12/a~1b/0"], pieces: "/~012# -" },
  "uri-template": {
    check: formats.isUriTemplate,
    real: ["https://example.com/{user}/é{?q,page:3}{/path*}", "a%20b{+x%20}"],
    pieces: "{}.,:*%+ a01'",
    differences: [{ ours: true, example: "{user.name}", when: /\{[^}]*\w\.[\w%]/ }],
  },
};

/** Ajv has none of these. Each row has texts that the format takes, and texts that it refuses. */
test.each([
  [
    formats.isIri,
    ["http://ƒøø.ßår/?∂éœ=πîx#πîüx", "a:?\ue000", "a:😀"],
    ["/straße", "a:\ue000", "a:#?\ue000", "a:\uffff", "a:\ud800", "é:a", "a: b"],
  ],
  [formats.isIriReference, ["//ƒøø.ßår/", "straße", "#ü", ""], ["\\\\a\\ü", "#ü#", "é:a", "\u0085"]],
  [
    formats.isIdnHostname,
    ["실례.테스트", "l·l.example", "例え。テスト", "हिन्दी.example"],
    ["", "\u0300a.example", "-ü.example", "ü_a.example", "ü".repeat(64)],
  ],
  [
    formats.isIdnEmail,
    ["실례@실례.테스트", "😀@example.com", "é@[192.0.2.1]"],
    ["é", "é@ü", "é@☃.example", "é\u00a0é@example.com", "a@[::é]"],
  ],
])("%o", (check, taken, refused) => {
  expect([...taken, ...refused].filter(check)).toEqual(taken);
  expect(check(`a://${"é.".repeat(5e5)} ~(`)).toBe(false);
});

describe.each(Object.entries(FORMATS))("%s", (format, { check, real, pieces, differences = [] }) => {
  test("takes real values, as ajv-formats does", () => {
    for (const text of real) expect([text, check(text), ajvTakes(format, text)]).toEqual([text, true, true]);
  });

  test("differs from ajv-formats only where listed", () => {
    for (const { example, ours, when } of differences) {
      expect([example, check(example), ajvTakes(format, example)]).toEqual([example, ours, !ours]);
      expect(example).toMatch(when);
    }
    holds(3000, nearMisses(fc.constantFrom(...real), pieces), (text) => {
      const verdict = check(text);
      const isListed = differences.some(({ ours, when }) => ours === verdict && when.test(text));
      return verdict === ajvTakes(format, text) || isListed;
    });
  });

  test("refuses long near misses", () => {
    const start = real.at(-1);
    for (const piece of ["a", "1", "/", "a.", "%20", ":"]) {
      const filler = piece.repeat(1e6 / piece.length);
      expect(check(`${start}${filler} ~(`)).toBe(false);
      expect(check(`a://${filler} ~(`)).toBe(false);
    }
  });
});

test("takes megabytes where the format has no limit", () => {
  const path = "/a%20b".repeat(2e6);
  expect(formats.isUri(`https://example.com${path}`)).toBe(true);
  expect(formats.isUrl(`https://example.com${path}`)).toBe(true);
  expect(formats.isJsonPointer(path)).toBe(true);
  expect(formats.isBase64("Zm9v".repeat(3e6))).toBe(true);
});

test.each(["example.com", "//example.com", "https://", "https://:80", "https://me@/", "mailto:a@example.com"])(
  "%s is no URL",
  (text) => expect(formats.isUrl(text)).toBe(false),
);

test("addresses agree with node:net", () => {
  holds(3000, nearMisses(fc.oneof(fc.ipV4(), fc.ipV6()), [...":.01f", "::"]), (text) => {
    return formats.isIpv4(text) === isIPv4(text) && formats.isIpv6(text) === isIPv6(text);
  });
});

test("base64 agrees with Buffer", () => {
  holds(100, fc.uint8Array({ maxLength: 7000, size: "max" }), (bytes) => {
    const text = Buffer.from(bytes).toString("base64");
    return writeBase64(bytes) === text && Buffer.from(bytes).equals(readBase64(text));
  });
  expect(["Zg", "Zg=", "Z===", "Zg==Zg==", "Zm9-", "Zm9v\n"].map(readBase64)).toEqual(Array(6).fill(undefined));
});
