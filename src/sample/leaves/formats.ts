import type { FORMATS } from "../../../templates/graph/constraints.js";
import { dateTime, email, hex, hostname, ipv4, url, uuid, type Writer, word } from "./words.js";

export interface FormatSamples {
  plausible: Writer;
  /** Matches a wide part of the format and little else, so that it can be met along with lengths and other patterns. */
  pattern: string;
  /** Valid, and easy to forget. */
  edges: string[];
}

const LABEL = "[a-z\\d]+(-[a-z\\d]+)*";
const DOMAIN = `(${LABEL}\\.)+[a-z]+`;
const SEGMENT = "([\\w.~-]|%20)+";
const ENDING = "(\\?[a-z]+=\\w*)?(#\\w*)?";
const WEB_ADDRESS = `(https?|ftp|wss?)://${DOMAIN}(:[1-9]\\d{1,3})?(/${SEGMENT})*/?${ENDING}`;
const URI = `${WEB_ADDRESS}|[a-z]+:${SEGMENT}([:/]${SEGMENT})*`;
const DATE = "\\d{4}-((0[1-9]|1[0-2])-(0[1-9]|1\\d|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31)";
const CLOCK = "([01]\\d|2[0-3]):[0-5]\\d";
const TIME = `${CLOCK}:[0-5]\\d(\\.\\d{1,9})?(Z|[+-]${CLOCK})`;
const LOCAL_TIME = `${CLOCK}(:[0-5]\\d(\\.\\d{1,3})?)?`;
const OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
const GROUP = "[\\da-f]{1,4}";
const BASE64 = "[A-Za-z\\d+/]";
const POINTER = "(/([\\w .-]|~[01])*)*";

const LOCAL_PART = "[\\w+-]+(\\.[\\w+-]+)*";
const RELATIVE = `/?(${SEGMENT}/)*(${SEGMENT})?${ENDING}`;
const WORLD_DOMAIN = "([a-zéüя中][a-z\\déüя中]*\\.)+[a-z]+";
const IRI = `${URI}|https://${WORLD_DOMAIN}(/[\\wéüя中]+)*`;
const path: Writer = (dice) => `/${word(dice)}`;

const SAMPLES = {
  email: {
    plausible: email,
    pattern: `${LOCAL_PART}@${DOMAIN}`,
    edges: ["o'neil+tag@example.com", "A@EXAMPLE.COM"],
  },
  uuid: {
    plausible: uuid,
    pattern: "[\\da-fA-F]{8}-[\\da-fA-F]{4}-[1-8][\\da-fA-F]{3}-[89abAB][\\da-fA-F]{3}-[\\da-fA-F]{12}",
    edges: ["00000000-0000-0000-0000-000000000000", "FFFFFFFF-FFFF-FFFF-FFFF-FFFFFFFFFFFF"],
  },
  uri: { plausible: url, pattern: URI, edges: ["mailto:kim@example.com", "file:///tmp/a", "http://[2001:db8::1]/"] },
  url: { plausible: url, pattern: WEB_ADDRESS, edges: ["https://kim:secret@example.com:8080/?a=1&a=2#top"] },
  "uri-reference": {
    plausible: path,
    pattern: `${URI}|${RELATIVE}`,
    edges: ["../a", "//example.com"],
  },
  date: {
    plausible: (dice) => dateTime(dice).slice(0, 10),
    pattern: DATE,
    edges: ["2024-02-29", "1970-01-01", "9999-12-31"],
  },
  time: { plausible: (dice) => `${dateTime(dice).slice(11, 19)}Z`, pattern: TIME, edges: ["23:59:59.999-12:00"] },
  "date-time": {
    plausible: dateTime,
    pattern: `${DATE}T${TIME}`,
    edges: ["2024-02-29T23:59:59.999+14:00", "1970-01-01T00:00:00Z"],
  },
  duration: {
    plausible: (dice) => `PT${dice.integer(1, 59)}M`,
    pattern: "P(\\d+W|(\\d+Y)?\\d+M|\\d+[YD]|(\\d+D)?T(\\d+H(\\d+M)?|(\\d+M)?\\d+S|\\d+M))",
    edges: ["PT0S", "P1Y2M3DT4H5M6S"],
  },
  hostname: { plausible: hostname, pattern: `${LABEL}(\\.${LABEL})*`, edges: ["localhost", "EXAMPLE.COM"] },
  ipv4: { plausible: ipv4, pattern: `(${OCTET}\\.){3}${OCTET}`, edges: ["0.0.0.0", "255.255.255.255"] },
  ipv6: {
    plausible: (dice) => `2001:db8::${hex(dice, 4)}`,
    pattern: `(${GROUP}:){7}${GROUP}|(${GROUP}(:${GROUP}){0,2})?::(${GROUP}(:${GROUP}){0,2})?`,
    edges: ["::1", "::ffff:192.0.2.1"],
  },
  byte: {
    plausible: (dice) => btoa(word(dice)),
    pattern: `(${BASE64}{4})*(${BASE64}[AQgw]==|${BASE64}{2}[AEIMQUYcgkosw048]=)?`,
    edges: ["AA==", "////"],
  },
  regex: {
    plausible: (dice) => `^${word(dice)}\\d+$`,
    pattern: "\\^?(([\\w .]|\\\\[dsw.]|\\[a-z\\]|\\(\\w\\|\\w\\))[*+?]?)*\\$?",
    edges: ["(?:)", "[/]"],
  },
  "json-pointer": { plausible: (dice) => `/${word(dice)}/0`, pattern: POINTER, edges: ["/", "/a~1b/~0"] },
  "relative-json-pointer": {
    plausible: (dice) => `1${path(dice)}`,
    pattern: `(0|[1-9]\\d*)(#|${POINTER})`,
    edges: ["0#"],
  },
  "uri-template": {
    plausible: (dice) => `${url(dice)}/{id}`,
    pattern: `(https://${DOMAIN}/)?([\\w./-]|\\{[+#./;?&]?[a-z]+(\\*|:[1-9])?(,[a-z]+)*\\})*`,
    edges: ["{+base}/a{?q,page:3}"],
  },
  iri: { plausible: url, pattern: IRI, edges: ["https://münchen.example/straße?q=é"] },
  "iri-reference": { plausible: path, pattern: `${IRI}|${RELATIVE}`, edges: ["../straße"] },
  "idn-hostname": { plausible: hostname, pattern: `${LABEL}|${WORLD_DOMAIN}`, edges: ["münchen.example"] },
  "idn-email": { plausible: email, pattern: `${LOCAL_PART}@${WORLD_DOMAIN}`, edges: ["josé@münchen.example"] },
  password: { plausible: (dice) => `${word(dice)}-${word(dice)}-${dice.integer(10, 99)}`, pattern: "[^]*", edges: [] },
  "time-local": { plausible: (dice) => dateTime(dice).slice(11, 16), pattern: LOCAL_TIME, edges: ["23:59:59.999"] },
  "datetime-local": {
    plausible: (dice) => dateTime(dice).slice(0, 16),
    pattern: `${DATE}T${LOCAL_TIME}`,
    edges: ["2024-02-29T00:00"],
  },
} satisfies Record<keyof typeof FORMATS, FormatSamples>;

/** Undefined for a format that is only an annotation. */
export function formatSamples(name: string): FormatSamples | undefined {
  return Object.hasOwn(SAMPLES, name) ? SAMPLES[name as keyof typeof SAMPLES] : undefined;
}
