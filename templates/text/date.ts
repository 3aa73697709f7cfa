/** Dates from text, whatever the machine's zone and locale. A string result is the cause of a refusal. */

const MAX_TIME = 8.64e15;
const YEAR_10000 = 253402300800000;
const DASH = 45;
const POINT = 46;
const COLON = 58;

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

/** Two digits, else -1: a NaN would take every field out of the integer registers. */
function twoDigits(text: string, at: number): number {
  if (at + 2 > text.length) return -1;
  const tens = text.charCodeAt(at) - 48;
  const ones = text.charCodeAt(at + 1) - 48;
  return tens >>> 0 < 10 && ones >>> 0 < 10 ? tens * 10 + ones : -1;
}

/** One read past the end would make the engine slow down every read. */
function codeAt(text: string, at: number): number {
  return at < text.length ? text.charCodeAt(at) : 0;
}

/** Days since 1970. Counting years from March puts the leap day last, and lets the month be 13. */
function daysBefore(year: number, month: number): number {
  const years = month > 2 ? year : year - 1;
  const leapDays = (years >> 2) - Math.floor(years / 100) + Math.floor(years / 400);
  return years * 365 + leapDays + (((153 * ((month + 9) % 12) + 2) / 5) | 0) - 719468;
}

/** Epoch milliseconds. Loose text may leave out the time, the seconds or the zone. */
export function readIsoTime(text: string, loose: boolean): number | string {
  const century = twoDigits(text, 0);
  let year = twoDigits(text, 2);
  let at = 4;
  if ((century | year) >= 0) year += century * 100;
  else if (/^(?!-0{6})[+-]\d{6}/.test(text)) {
    at = 7;
    year = Number(text.slice(0, at));
  } else return "";
  const month = twoDigits(text, at + 1);
  const day = twoDigits(text, at + 4);
  if (day < 0 || text.charCodeAt(at) !== DASH || text.charCodeAt(at + 3) !== DASH) return "";
  at += 6;
  let hour = 0;
  let minute = 0;
  let second = 0;
  let ms = 0;
  let offset: number | undefined;
  if (at < text.length) {
    const separator = text[at];
    hour = separator === "T" || separator === "t" || separator === " " ? twoDigits(text, at + 1) : -1;
    minute = twoDigits(text, at + 4);
    if (minute < 0 || text.charCodeAt(at + 3) !== COLON) return "";
    at += 6;
    if (codeAt(text, at) === COLON) {
      second = twoDigits(text, at + 1);
      at += 3;
      if (codeAt(text, at) === POINT) {
        const point = at;
        for (let unit = 100; ; unit = (unit / 10) | 0) {
          const digit = codeAt(text, ++at) - 48;
          if (digit >>> 0 > 9) break;
          ms += digit * unit;
        }
        if (at === point + 1) return "";
      }
    } else if (!loose) return "";
    const zone = at < text.length ? text[at] : "";
    if (zone === "Z" || zone === "z") {
      offset = 0;
      at++;
    } else if (zone === "+" || zone === "-") {
      const hours = twoDigits(text, at + 1);
      const minutes = twoDigits(text, at + 4);
      if (hours >>> 0 > 23 || minutes >>> 0 > 59 || text.charCodeAt(at + 3) !== COLON) return "";
      offset = zone === "+" ? hours * 60 + minutes : 0 - hours * 60 - minutes;
      at += 6;
    }
  }
  if (at !== text.length || (month | hour | second) < 0) return "";
  const minutes = hour * 60 + minute - (offset ?? 0);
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
