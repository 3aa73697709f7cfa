/** The author's own messages. */
import { at, Fault } from "./fault.js";

/** For `@message`. The issues of the value's parts are left alone, and the message of a property beats its alias's. */
export function withMessage<Read>(result: Read, message: string): Read | Fault {
  if (!(result instanceof Fault)) return result;
  if (result.problem) return reworded(result, message);
  // A loop, as a `@check` may return thousands of issues.
  const links: Fault[] = [];
  let first: Fault | undefined = result;
  for (; first && !first.problem; first = first.previous) links.push(first);
  let fault = first && reworded(first, message);
  for (const { key, inner } of links.reverse())
    fault = at(fault, key, key === undefined ? withMessage(inner, message) : inner);
  return Object.assign(fault as Fault, { partial: result.partial });
}

function reworded(fault: Fault, message: string): Fault {
  const { problem } = fault;
  if (!problem || (problem.isWorded && !problem.fallback)) return fault;
  return new Fault({ ...problem, message, fallback: message, isWorded: true });
}
