/** `@message` and `@separator`. */
import { place } from "./constraints.js";
import { reportFault, type Tag, type TagEffect, type TagSubject } from "./syntax/tag.js";
import { readJson, splitValue } from "./syntax/tag-rules.js";

export function readMessage(subject: TagSubject, tag: Tag): TagEffect | undefined {
  const [, message] = splitValue(`_ ${tag.text}`.trim());
  if (message) return { constraints: { message } };
  return reportFault(subject, tag, { message: "@message has no text.", hint: "Write the message, or remove the tag." });
}

export function readSeparator(subject: TagSubject, tag: Tag): TagEffect | undefined {
  const quoted = /^(["'`]).+?\1/.exec(tag.text)?.[0];
  const separator = quoted ? readJson(quoted.replaceAll("`", '"')) : splitValue(tag.text)[0];
  // `@separator comma` and `@separator \n` would never split as they were meant to.
  if (typeof separator === "string" && (quoted || /^(?!\\?\w|["'`])./.test(separator))) {
    return place(subject, tag, ["list"], { separator });
  }
  const hint = 'Write a mark such as a comma. Letters and white space go in quotes: " and ", "\\n".';
  return reportFault(subject, tag, { message: "@separator needs the text that stands between two items.", hint });
}
