/** The tables of unions and literals. */
import { toBigint } from "../convert/scalars.js";
import { NEVER, oneOf, only, spellAll } from "../engine/leaves.js";
import type { Table } from "../engine/reader.js";
import { type Dispatch, isObjectMember, objectOf, planOf } from "../shapes/discriminants.js";
import { expectedLiterals, expectedOf, messageOf, onlyTextOf } from "../shapes/expected.js";
import { alternativesOf, convertiblesOf, isNothing, isPrimitive, soleTakers } from "../shapes/members.js";
import {
  admits,
  cores,
  type Literal,
  type Literals,
  membersOf,
  type Shape,
  takesAnyText,
  type Union,
  unnamed,
} from "../shapes/shape.js";
import { union } from "../unions/mixed.js";
import { nullable } from "../unions/nullable.js";
import { type Narrowing, objectUnion } from "../unions/tagged.js";
import { takesPaths } from "./controls.js";
import type { TableWriter } from "./writer.js";

export function unionTable(shape: Union | Literals, writer: TableWriter): Table {
  const { call, part } = writer;
  if (shape.kind === "literals" && !shape.values.some(isNothing)) return literalsTable(shape, writer);
  if (shape.kind === "union" && membersOf(shape).every(isObjectMember)) {
    return call(objectUnion, narrowingOf(planOf(shape), writer), membersOf(shape).map(objectOf).some(takesPaths));
  }
  const members = convertiblesOf(shape);
  const table = members.length > 1 ? mixedTable(shape, members, writer) : members[0] ? part(members[0]) : NEVER;
  const listed = alternativesOf(shape).flatMap((it) => literalsIn(it).filter(isNothing));
  const admitsNull = admits(shape, null);
  if (members.length > 1 && listed.length === 0 && !admitsNull) return table;
  return call(nullable, table, expectedOf(shape), {
    listed: listed.length === 1 && listed[0] === null ? undefined : listed,
    hidesNull: admitsNull && !listed.includes(null),
    takesText: admitsNull && takesText(shape),
  });
}

function literalsIn(member: Shape): Literal[] {
  const base = unnamed(member);
  return base.kind === "literals" ? base.values : [];
}

function takesText(shape: Shape): boolean {
  return cores(shape).some(takesAnyText);
}

/** Undefined where the reader can spell it out by itself. */
function unlessSpelled(values: Literal[]): string | undefined {
  const expected = expectedLiterals(values);
  return values.some((value) => typeof value === "bigint") || expected !== spellAll(values) ? expected : undefined;
}

function literalsTable(shape: Literals, { call }: TableWriter): Table {
  const text = onlyTextOf(shape);
  if (text !== undefined) return call(only, text);
  const { values } = shape;
  return call(oneOf, values, unlessSpelled(values), values.some((it) => typeof it === "bigint") ? toBigint : undefined);
}

function mixedTable(shape: Shape, members: Shape[], { call, part }: TableWriter): Table {
  const positions = (test: (member: Shape) => boolean): number[] => members.flatMap((it, at) => (test(it) ? at : []));
  const { ofArray, ofObject } = soleTakers(members);
  const primitives = positions(isPrimitive);
  // A tagged alias has a null of its own, and would read "null" as that, not knowing of the string beside it.
  const textReaders = positions((member) => takesText(member) || !admits(member, null));
  return call(union, members.map(part), expectedOf(shape), {
    primitives: primitives.length > 0 ? primitives : undefined,
    ifArray: ofArray && members.indexOf(ofArray),
    ifObject: ofObject && members.indexOf(ofObject),
    ifNullText: takesText(shape) && textReaders.length < members.length ? textReaders : undefined,
  });
}

function narrowingOf(plan: Dispatch, writer: TableWriter): Narrowing {
  if (!("key" in plan)) return plan.members.map(writer.part);
  const { key, cases, open, members } = plan;
  const fields = members.flatMap((shape) => objectOf(shape).fields.filter((field) => field.key === key));
  return {
    key,
    cases: cases.map(({ values, next }) => [values, narrowingOf(next, writer)]),
    open: open.length > 0 ? open.map(writer.part) : undefined,
    expected: unlessSpelled(cases.flatMap(({ values }) => values.filter((tag) => tag !== undefined))),
    message: fields.flatMap(({ shape }) => messageOf(shape))[0],
  };
}
