/**
 * The verdict that docs/types.md promises, worked out from the compiler's own types. It is asked only where `is` and the
 * compiler differ: the difference is explained when this sides with `is`, and names the rule that makes it do so.
 */
import ts from "typescript";

export interface Verdict {
  isValid: boolean;
  /** The documented difference that decided it, if one did. */
  rule?: string | undefined;
  /** Where in the value it is refused. */
  path?: string | undefined;
}

type Keyed = Record<string, unknown>;

const { TypeFlags, SymbolFlags, ElementFlags } = ts;
const BRAND_KEY = /^__@(?!iterator|asyncIterator|toStringTag)|^_+.*brand$|^__(opaque|nominal|flavor|phantom)$/i;
const PLATFORM = /node_modules\/(typescript\/lib|@types\/node)\//;

const isPrimitive = (value: unknown): boolean => Object(value) !== value;

/** Valid when all are. It keeps a rule only where every refusal has one. */
function every(verdicts: Verdict[]): Verdict {
  const refusals = verdicts.filter(({ isValid }) => !isValid);
  return (
    refusals.find(({ rule }) => !rule) ?? refusals[0] ?? { isValid: true, rule: verdicts.find((it) => it.rule)?.rule }
  );
}

function some(verdicts: Verdict[]): Verdict {
  const deepest = verdicts.toSorted((a, b) => (b.path?.length ?? 0) - (a.path?.length ?? 0))[0];
  return verdicts.find(({ isValid }) => isValid) ?? verdicts.find(({ rule }) => rule) ?? deepest ?? { isValid: false };
}

export function documentedVerdict(
  checker: ts.TypeChecker,
  root: unknown,
  rootType: ts.Type,
  rootTarget: ts.Type,
): Verdict {
  const known = new Map<ts.Type, Map<ts.Type, Verdict>>();
  const argumentsOf = (type: ts.Type): readonly ts.Type[] => checker.getTypeArguments(type as ts.TypeReference);

  function judge(value: unknown, type: ts.Type, target: ts.Type, step = ""): Verdict {
    const byTarget = known.get(type) ?? new Map<ts.Type, Verdict>();
    known.set(type, byTarget);
    const verdict = byTarget.get(target) ?? decide(value, type, target);
    byTarget.set(target, verdict);
    return { ...verdict, path: step + (verdict.path ?? "") };
  }

  function decide(value: unknown, type: ts.Type, target: ts.Type): Verdict {
    const isAssigned = checker.isTypeAssignableTo(type, target);
    const by = (rule: string, isValid: boolean): Verdict => (isValid === isAssigned ? { isValid } : { isValid, rule });
    const parts = target.isIntersection() ? target.types : [target];
    const isOf = (...names: string[]): boolean => names.includes(target.getSymbol()?.name ?? "") && isPlatform(target);

    if (target.isUnion()) return some(target.types.map((member) => judge(value, type, member)));
    if (target.flags & TypeFlags.EnumLiteral) {
      return typeof value === "number" && isCombination(value, target)
        ? by("a combination of flags", true)
        : by("an enum's member is its value", value === (target as ts.LiteralType).value);
    }
    if (target.flags & TypeFlags.UniqueESSymbol || !(target.flags & TypeFlags.StructuredType))
      return { isValid: isAssigned };
    const primitives = parts.filter(({ flags }) => !(flags & (TypeFlags.Object | TypeFlags.NonPrimitive)));
    if (primitives.length > 0) return by("brands", every(primitives.map((part) => judge(value, type, part))).isValid);
    if (value === null || value === undefined || isOf("String", "Number", "Boolean", "Object"))
      return { isValid: isAssigned };
    if (parts.some(isCallable) || isOf("Function")) return by("functions", typeof value === "function");

    const lists = parts.filter((part) => checker.isArrayLikeType(part));
    if (lists.length > 0) {
      const isPlainList = lists.length === parts.length && Array.isArray(value);
      return isPlainList ? every(lists.map((list) => judgeItems(value, type, list))) : { isValid: isAssigned };
    }
    if (isOf("Set", "ReadonlySet", "Map", "ReadonlyMap", "Iterable", "ArrayLike")) {
      const [given, wanted] = [argumentsOf(type), argumentsOf(target)];
      const isAlike = type.getSymbol()?.name === target.symbol.name.replace("Readonly", "");
      if (!isAlike)
        return Array.isArray(value) && isOf("Iterable", "ArrayLike")
          ? judgeItems(value, type, target)
          : { isValid: isAssigned };
      // Its type is a union of its items, so the compiler alone can judge them.
      return { isValid: given.every((it, at) => checker.isTypeAssignableTo(it, wanted[at] as ts.Type)) };
    }
    const members = checker.getPropertiesOfType(target).length + checker.getIndexInfosOfType(target).length;
    if (members === 0) return { isValid: isAssigned };
    if (checker.getPropertiesOfType(target).filter(isBrand).length === members)
      return by("brands", !isPrimitive(value));
    if (isPrimitive(value) || Array.isArray(value)) {
      // Inside an intersection the compiler lets even these through to an all-optional type.
      return {
        isValid: false,
        rule: isAssigned || isWeak(target) ? "an array or a primitive for an object type" : undefined,
      };
    }
    if (Object.getPrototypeOf(value) !== Object.prototype) {
      return isWeak(target) && typeof value !== "function"
        ? by("an all-optional type takes any object", true)
        : { isValid: isAssigned };
    }
    if (parts.some((part) => isPlatform(part) && part.symbol.flags & SymbolFlags.Value))
      return by("platform classes", false);

    const verdict = judgeKeys(value as Keyed, type, target);
    if (verdict.rule || !verdict.isValid || isAssigned) return verdict;
    if (parts.some(isWeak)) return by("an all-optional type takes any object", true);
    const hasIndex = parts.length > 1 && checker.getIndexInfosOfType(target).length > 0;
    return hasIndex ? by("a declared key beside an index signature", true) : { isValid: false };
  }

  function judgeItems(items: unknown[], type: ts.Type, target: ts.Type): Verdict {
    const types = argumentsOf(type);
    let places = items.map(() => checker.getIndexTypeOfType(target, ts.IndexKind.Number) ?? argumentsOf(target)[0]);
    if (checker.isTupleType(target)) {
      const { elementFlags, minLength } = (target as ts.TupleTypeReference).target;
      const restAt = elementFlags.findIndex((flags) => flags & ElementFlags.Variable);
      if (items.length < minLength || (restAt < 0 && items.length > elementFlags.length)) return { isValid: false };
      const placeOf = (at: number): number =>
        restAt < 0 || at < restAt ? at : Math.max(restAt, at - items.length + elementFlags.length);
      places = items.map((_, at) => argumentsOf(target)[placeOf(at)]);
    }
    return every(items.map((item, at) => judge(item, types[at] as ts.Type, places[at] as ts.Type, `[${at}]`)));
  }

  function judgeKeys(object: Keyed, type: ts.Type, target: ts.Type): Verdict {
    const typeAt = (key: string): ts.Type => checker.getTypeOfSymbol(type.getProperty(key) as ts.Symbol);
    const declared = checker.getPropertiesOfType(target).map((property): Verdict => {
      const { name, flags } = property;
      const wanted = checker.getTypeOfSymbol(property);
      if (Object.hasOwn(object, name)) return judge(object[name], typeAt(name), wanted, `.${name}`);
      if (flags & SymbolFlags.Optional)
        return name in object ? { isValid: true, rule: "an inherited key is absent" } : { isValid: true };
      if (name in object && isCallable(wanted)) return { isValid: true };
      return isBrand(property) ? { isValid: true, rule: "brands" } : { isValid: false, path: `.${name}` };
    });
    const covers = (key: string, keyType: ts.Type): boolean =>
      keyType.flags & TypeFlags.Number
        ? String(Number(key)) === key
        : checker.isTypeAssignableTo(checker.getStringLiteralType(key), keyType);
    const others = Object.keys(object)
      .filter((key) => !checker.getPropertiesOfType(target).some(({ name }) => name === key))
      .flatMap((key) =>
        checker
          .getIndexInfosOfType(target)
          .filter(({ keyType }) => covers(key, keyType))
          .map((index) => judge(object[key], typeAt(key), index.type, `.${key}`)),
      );
    return every([...declared, ...others]);
  }

  function isBrand(property: ts.Symbol): boolean {
    const holdsNothing =
      checker.getTypeOfSymbol(property).flags & (TypeFlags.Never | TypeFlags.Void | TypeFlags.UniqueESSymbol);
    return BRAND_KEY.test(property.name) || (property.name.startsWith("_") && holdsNothing !== 0);
  }

  function isWeak(type: ts.Type): boolean {
    const properties = checker.getPropertiesOfType(type);
    return properties.length > 0 && properties.every(({ flags }) => flags & SymbolFlags.Optional);
  }

  function isCombination(value: number, member: ts.Type): boolean {
    const members = (member.symbol.valueDeclaration?.parent as ts.EnumDeclaration | undefined)?.members;
    if (!members?.some(({ initializer }) => /<<|\|/.test(initializer?.getText() ?? ""))) return false;
    return (members.reduce((bits, it) => bits | Number(checker.getConstantValue(it)), 0) & value) === value;
  }

  return judge(root, rootType, rootTarget);
}

function isCallable(type: ts.Type): boolean {
  return type.getCallSignatures().length + type.getConstructSignatures().length > 0;
}

function isPlatform(type: ts.Type): boolean {
  return type.getSymbol()?.declarations?.some((it) => PLATFORM.test(it.getSourceFile().fileName)) ?? false;
}
