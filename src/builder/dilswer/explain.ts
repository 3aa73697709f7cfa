import type { Issue, Schema } from "../../../templates/index.js";
import type { AnySchema } from "../core/any-schema.js";
import { AggregateValidationError, childAt, type IssuePath, ValidationError } from "../core/validation-error.js";
import { BaseType } from "./base-type.js";
import { NUMERAL_PATTERNS, type Numeral, type Sign } from "./strings.js";
import type { AnyType } from "./type.js";

/**
 * The error that Dilswer gives for the first issue of the value at `start` in `input`. It follows the issue's path
 * through the built types. Where they end, as at a generated schema, the issue speaks for itself.
 */
export function explain(schema: AnySchema, input: unknown, start: IssuePath = []): ValidationError {
  let value = start.reduce(childAt, input);
  const path = [...start];
  const issuesAt = (type: AnySchema): Issue[] => {
    const result = (type as Schema<unknown>).validate(value);
    return result.success ? [] : result.issues.map((issue) => ({ ...issue, path: [...path, ...issue.path] }));
  };
  const issues = issuesAt(schema);
  let [issue] = issues;
  let members: readonly AnySchema[] = [schema];

  while (issue && issue.code !== "too_deep") {
    if (members.length > 1) {
      const message = "does not match any of the types in the union";
      const mismatch = { message, path, expected: members.join(" | "), members };
      return new AggregateValidationError(issues, input, {
        ...mismatch,
        explain: (member) => explain(member, input, path),
      });
    }
    const [only] = members;
    if (!(only instanceof BaseType) || only["~position"]) break;
    const type = only as AnyType;
    const key = issue.path[path.length];
    const fail = (message: string, at = path): ValidationError =>
      new ValidationError(issues, input, { message, path: at, expected: type });

    if (type.kind === "union") {
      members = type.oneOf;
    } else if (type.kind === "circular" || type.kind === "circularRef") {
      members = [type.type];
    } else if (type.kind === "intersection") {
      members = type.allOf.filter((member) => !member.is(value)).slice(0, 1);
      issue = members.flatMap(issuesAt)[0] ?? issue;
    } else if (type.kind === "tuple" && Array.isArray(value) && value.length !== type.tuple.length) {
      return fail("too many or too few elements in array");
    } else if (key === undefined) {
      return fail(messageOf(type, value, issue));
    } else if (type.kind === "record" && issue.code === "missing" && issue.path.length === path.length + 1) {
      return fail("missing required field", issue.path);
    } else {
      members = membersAt(type, key);
      value = childAt(value, key);
      path.push(key);
    }
  }
  return new ValidationError(issues, input, issue);
}

function membersAt(type: AnyType, key: string | number): readonly AnySchema[] {
  switch (type.kind) {
    case "record": {
      const field = type["~fields"].get(String(key));
      return field ? [field.type] : [];
    }
    case "array":
      return type.arrayOf;
    case "set":
      return type.setOf;
    case "dictionary":
      return type.dict;
    case "tuple":
      return type.tuple.slice(Number(key), Number(key) + 1);
    default:
      return [];
  }
}

function messageOf(type: AnyType, value: unknown, issue: Issue): string {
  switch (type.kind) {
    case "record":
    case "dictionary":
      return "not an object";
    case "array":
    case "tuple":
      return "not an array";
    case "set":
    case "map":
      if (typeof value !== "object" || value === null) return "not an object";
      return `not a ${type.kind === "set" ? "Set" : "Map"} instance`;
    case "literal":
      return "not equal to the expected literal value";
    case "enumUnion":
      return "not a valid enum value";
    case "enumMember":
      return "not a valid enum member";
    case "instanceOf":
      return `not an instance of ${type.instanceOf.name}`;
    case "stringMatching":
      return typeof value === "string" ? "does not match the pattern" : "not a string";
    case "simple":
      if ("sign" in type) return numeralMessage(type.simpleType, type.sign, value);
      if (issue.code === "integer") return "not an integer";
      if (issue.code === "minimum") return `${type.simpleType} less than min`;
      if (issue.code === "maximum") return `${type.simpleType} greater than max`;
      if (issue.code === "minLength") return "string shorter than min";
      if (issue.code === "maxLength") return "string longer than max";
      return `not a ${type.simpleType === "integer" ? "number" : type.simpleType}`;
    default:
      return "value does not conform the data type structure definition";
  }
}

function numeralMessage(numeral: Numeral, sign: Sign, value: unknown): string {
  if (typeof value !== "string") return "not a string";
  if (value === "") return "empty string";
  const form = numeral === "stringinteger" ? "a valid integer" : "a valid float";
  const isNumeral = new RegExp(NUMERAL_PATTERNS[numeral].any).test(value);
  return `value contained by the string is not ${isNumeral ? (sign === "zero" ? "equal to zero" : sign) : form}`;
}
