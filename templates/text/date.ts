/** Dates from text, whatever the machine's zone and locale. A string result is the cause of a refusal. */

const MAX_TIME = 8.64e15;
const YEAR_10000 = 253402300800000;

/** An RFC 3339 date-time, or one with the six-digit year that `toISOString` writes outside 0000 to 9999. */
export function readDateTime(text: string): Date | string {
  return toDate(readIsoTime(text, false));
}

/** Any date whose meaning is beyond doubt. With no zone it is in UTC. */
export function readLooseDate(text: string): Date | string {
  const time = readIsoTime(text, true);
  return time === "" ? readWrittenDate(text.trim()) : toDate(time);
}

export function dateFromEpoch(ms: number): Date | string {
  if (ms !== 0 && Math.abs(ms) < 1e11) return "is it in seconds or milliseconds?";
  if (Math.abs(ms) >= YEAR_10000 && Math.abs(ms) <= MAX_TIME) return "is it in milliseconds or microseconds?";
  const stamp = ms >= 1e13 ? String(ms).replace(/^(\d{4})(..)(..)(..)(..)(..)$/, "$1-$2-$3 $4:$5:$6") : "";
  return stamp && typeof readIsoTime(stamp, true) === "number"
    ? "is it in milliseconds or yyyyMMddHHmmss?"
    : toDate(ms);
}

function toDate(time: number | string): Date | string {
  if (typeof time === "string") return time;
  return Math.abs(time) <= MAX_TIME ? new Date(time) : "it is out of range";
}

/** The digit at a position, else NaN, which spoils every sum that it enters. */
function digit(text: string, at: number): number {
  const value = at < text.length ? text.charCodeAt(at) - 48 : -1;
  return value >= 0 && value <= 9 ? value : NaN;
}

function twoDigits(text: string, at: number): number {
  return digit(text, at) * 10 + digit(text, at + 1);
}

/** Two digits after the separator with this character code. */
function field(text: string, at: number, separator: number): number {
  return at < text.length && text.charCodeAt(at) === separator ? twoDigits(text, at + 1) : NaN;
}

/** Days since 1970. Counting years from March puts the leap day last, and lets the month be 13. */
function daysBefore(year: number, month: number): number {
  const years = month > 2 ? year : year - 1;
  const leapDays = (years >> 2) - Math.floor(years / 100) + Math.floor(years / 400);
  return years * 365 + leapDays + (((153 * ((month + 9) % 12) + 2) / 5) | 0) - 719468;
}

/** Epoch milliseconds. Loose text may leave out the time, the seconds or the zone. */
export function readIsoTime(text: string, loose: boolean): number | string {
  let year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
  let at = 4;
  if (Number.isNaN(year) && /^(?!-0{6})[+-]\d{6}/.test(text)) {
    at = 7;
    year = Number(text.slice(0, at));
  }
  const month = field(text, at, 45);
  const day = field(text, at + 3, 45);
  at += 6;
  let hour = 0;
  let minute = 0;
  let second = 0;
  let ms = 0;
  let offset: number | undefined;
  const separator = text[at];
  if (separator === "T" || separator === "t" || separator === " ") {
    hour = twoDigits(text, at + 1);
    minute = field(text, at + 3, 58);
    at += 6;
    if (!loose || text[at] === ":") {
      second = field(text, at, 58);
      at += 3;
      if (text[at] === "." && digit(text, at + 1) >= 0) {
        for (let unit = 100; digit(text, ++at) >= 0; unit = (unit / 10) | 0) ms += digit(text, at) * unit;
      }
    }
    const zone = text[at];
    if (zone === "Z" || zone === "z") {
      offset = 0;
      at++;
    } else if (zone === "+" || zone === "-") {
      const hours = twoDigits(text, at + 1);
      const minutes = field(text, at + 3, 58);
      offset = hours < 24 && minutes < 60 ? (hours * 60 + minutes) * (zone === "+" ? 1 : -1) : NaN;
      at += 6;
    }
  }
  const minutes = hour * 60 + minute - (offset ?? 0);
  if (at !== text.length || Number.isNaN(year + month + day + minutes + second)) return "";
  if (!loose && offset === undefined) return "it needs a time and a zone";
  const days = daysBefore(year, month) + day - 1;
  if (month < 1 || month > 12 || day < 1 || (day > 28 && days >= daysBefore(year, month + 1))) {
    return "that day is not in the calendar";
  }
  const isLeapSecond = second === 60 && (minutes + 1) % 1440 === 0;
  if (hour > 23 || minute > 59 || (second > 59 && !isLeapSecond)) return "that time is not on the clock";
  // A Date has no leap second: the last instant before it keeps the day and the order of events.
  return (days * 1440 + minutes) * 60000 + (isLeapSecond ? 59999 : second * 1000 + ms);
}

const MONTHS = "january february march april may june july august september october november december";

/** Rewrites the other forms as ISO, one step at a time, so that one scanner judges them all. */
function readWrittenDate(text: string): Date | string {
  if (/^[+-]?\d+(\.\d+)?$/.test(text)) return dateFromEpoch(Number(text));
  if (/^\d\d?[-/.]\d\d?[-/.]/.test(text)) return "is the day or the month first?";
  let weekday = "";
  const iso = text
    .toLowerCase()
    .replace(/ +/g, " ")
    .replace(/^(sun|mon|tue|wed|thu|fri|sat)[a-z]*,? /, (_, name) => {
      weekday = name;
      return "";
    })
    .replace(/^([a-z]+)\.? (\d+)/, "$2 $1")
    // C's asctime has the year last.
    .replace(/^(\d+ [a-z]+)( \d+:\S+)( \d+)$/, "$1$3$2")
    .replace(/^(\d+)[ -]([a-z]{3,})\.?,?[ -](\d+),?(?!\S)/, (_, day, name, year) => {
      return `${year}-${MONTHS.split(" ").findIndex((month) => month.startsWith(name)) + 1 || ""}-${day}`;
    })
    .replace(/^(\d+)[/.](\d+)[/.]/, "$1-$2-")
    .replace(/(?<=^[\d-]{2,10}[ -])\d(?!\d)/g, "0$&")
    .replace(
      /(:[\d.]+) ?(?:(?:gmt|utc?)?([+-]\d\d):?(\d\d)?|gmt|utc?|z)( \([^(]*\))?$/,
      (_, time, hours = "+00", minutes = "00") => `${time}${hours}:${minutes}`,
    );
  if (!weekday || iso[2] !== "-") return onWeekday(iso, weekday);
  // An old HTTP date has no century, but its weekday fits only one of the two.
  const recent = onWeekday(`20${iso}`, weekday);
  return typeof recent === "string" ? onWeekday(`19${iso}`, weekday) : recent;
}

function onWeekday(iso: string, weekday: string): Date | string {
  const date = toDate(readIsoTime(iso, true));
  const fits = new Date(iso.slice(0, 10)).toUTCString().toLowerCase().startsWith(weekday);
  return typeof date === "string" || fits ? date : "the weekday does not fit the date";
}
