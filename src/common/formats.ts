/** The values of `@format` that are checked. Any other is an annotation. */
export const FORMAT_NAMES = [
  "email",
  "uuid",
  "uri",
  "url",
  "uri-reference",
  "date",
  "time",
  "date-time",
  "duration",
  "hostname",
  "ipv4",
  "ipv6",
  "byte",
  "regex",
  "json-pointer",
] as const;

export type FormatName = (typeof FORMAT_NAMES)[number];

export function isFormatName(name: string): name is FormatName {
  return (FORMAT_NAMES as readonly string[]).includes(name);
}
