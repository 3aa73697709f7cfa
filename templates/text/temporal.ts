/**
 * The text that a class of `Temporal` writes, as a pattern. Its own `from` takes more, and drops in silence what the
 * class has no room for, such as the time in the text of a `PlainDate`.
 */
export function temporalPattern(name: string): string | undefined {
  const month = "(?:\\d{4}|[+-]\\d{6})-\\d\\d";
  const date = `${month}-\\d\\d`;
  const fraction = "(?:\\.\\d{1,9})?";
  const time = `\\d\\d:\\d\\d(?::\\d\\d${fraction})?`;
  const zone = `(?:[Zz]|[+-]${time})`;
  const calendar = "\\[u-ca=[\\w-]+\\]";
  const patterns: Record<string, string | undefined> = {
    "Temporal.Instant": `${date}[Tt ]\\d\\d:\\d\\d:\\d\\d${fraction}${zone}`,
    "Temporal.ZonedDateTime": `${date}T${time}${zone}?\\[[^\\]=]+\\](?:${calendar})?`,
    "Temporal.PlainDateTime": `${date}T${time}(?:${calendar})?`,
    "Temporal.PlainDate": `${date}(?:${calendar})?`,
    "Temporal.PlainTime": time,
    "Temporal.PlainYearMonth": `${month}|${date}${calendar}`,
    "Temporal.PlainMonthDay": `\\d\\d-\\d\\d|${date}${calendar}`,
    "Temporal.Duration": `-?P(?!$)(?:\\d+Y)?(?:\\d+M)?(?:\\d+W)?(?:\\d+D)?(?:T(?!$)(?:\\d+H)?(?:\\d+M)?(?:\\d+${fraction}S)?)?`,
  };
  return name.startsWith("Temporal.") && patterns[name] ? `^(?:${patterns[name]})$` : undefined;
}
