/** The text of HTML's `time` and `datetime-local` inputs. JSON Schema has no such formats, so it gets these patterns. */

export const LOCAL_TIME: RegExp = /^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,3})?)?$/;

/** Any month to its 28th, the longer months, or February 29 of a leap year; then a time. */
export const LOCAL_DATE_TIME: RegExp =
  /^(?!0000)(\d{4}-((0[1-9]|1[0-2])-(0[1-9]|1\d|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31)|(\d\d(0[48]|[2468][048]|[13579][26])|([02468][048]|[13579][26])00)-02-29)[T ]([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,3})?)?$/;

export function isLocalTime(text: string): boolean {
  return LOCAL_TIME.test(text);
}

export function isLocalDateTime(text: string): boolean {
  return LOCAL_DATE_TIME.test(text);
}
