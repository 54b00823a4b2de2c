import type * as z from "zod";
import { formatKey, InputError, type KeyPath, type Problem } from "../errors.js";
import { fieldAt, fieldsOf, toJsonSchema } from "./fields.js";
import { mendedValues, withValues } from "./spellings.js";
import { closestName, suggest } from "./suggest.js";

const MAX_PROBLEMS = 20;

function unknownKey(schema: z.ZodType, path: KeyPath, name: string): Problem {
  // Within braces, "12,5" reads as the value 12 and then a key 5.
  if (/^\d+(\s*[a-z%]+)?$/i.test(name))
    return {
      key: [...path, name],
      message: `",${name}" seems to be the end of a number with a decimal comma. Write a decimal point`,
    };
  const whole = toJsonSchema(schema);
  const siblings = Object.keys(fieldAt(whole, path)?.properties ?? {}).filter((key) => key !== "$schema");
  const elsewhere = fieldsOf(whole)
    .map(([key]) => key)
    .find((key) => key[key.length - 1] === name);
  const advice =
    elsewhere && !closestName(name, siblings)
      ? `Did you mean "${formatKey(elsewhere)}"? Check the indentation`
      : suggest(name, siblings);
  return { key: [...path, name], message: `unknown key. ${advice}` };
}

function show(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (typeof value === "object") return value === null ? "empty" : "a group of keys";
  return typeof value === "string" ? `"${value.slice(0, 60)}"` : String(value);
}

const EXPECTED: Record<string, string> = {
  number: "a finite number",
  int: "a whole number",
  string: "text",
  boolean: "true or false",
  object: "a group of keys",
  record: "a group of keys",
  array: "a list",
  tuple: "a list",
};

function describeBound(issue: z.core.$ZodRawIssue<z.core.$ZodIssueTooSmall | z.core.$ZodIssueTooBig>): string {
  const [bound, strict, loose] =
    issue.code === "too_small" ? [issue.minimum, "greater than", "at least"] : [issue.maximum, "less than", "at most"];
  if (Array.isArray(issue.input))
    return `must have ${loose} ${bound} ${bound === 1 ? "entry" : "entries"}, not ${issue.input.length}`;
  return `must be ${issue.inclusive ? loose : strict} ${bound}, not ${show(issue.input)}`;
}

function describeIssue(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return "is required, but missing";
  switch (issue.code) {
    case "invalid_type": {
      const comma =
        typeof issue.input === "string" && /\d,\d/.test(issue.input) ? ". Write a decimal point, not a comma" : "";
      const percentage =
        issue.expected === "number" && /\d\s*%/.test(String(issue.input))
          ? ". It is no share, so it cannot be a percentage"
          : "";
      return `must be ${EXPECTED[issue.expected] ?? issue.expected}, not ${show(issue.input)}${comma || percentage}`;
    }
    case "invalid_value":
      return `${show(issue.input)} is not known here. ${suggest(String(issue.input), issue.values.map(String))}`;
    case "too_small":
    case "too_big":
      return describeBound(issue);
    case "invalid_union":
      return issue.input === null ? "has no value. Give one, or remove the key" : `cannot be ${show(issue.input)}`;
    default:
      return undefined;
  }
}

function isWrongType([issue]: readonly z.core.$ZodIssue[]): boolean {
  return (
    issue.path.length === 0 &&
    (issue.code === "invalid_type" || (issue.code === "invalid_union" && issue.errors.every(isWrongType)))
  );
}

function toProblems(schema: z.ZodType, issue: z.core.$ZodIssue, prefix: KeyPath): Problem[] {
  const key = [...prefix, ...(issue.path as KeyPath)];
  if (issue.code === "unrecognized_keys")
    return issue.keys.slice(0, MAX_PROBLEMS).map((name) => unknownKey(schema, key, name));
  // Of a union's forms, the one that was meant is that whose keys were read, or else that whose type fits.
  const forms = issue.code === "invalid_union" ? issue.errors.filter((issues) => !isWrongType(issues)) : [];
  const meant = forms.find(([{ path, code }]) => path.length > 0 || code === "unrecognized_keys") ?? forms.at(0);
  return meant ? meant.flatMap((inner) => toProblems(schema, inner, key)) : [{ key, message: issue.message }];
}

/** Checks the input and converts its units. Throws an InputError that names each bad key. */
export async function validate<Schema extends z.ZodType>(schema: Schema, input: unknown): Promise<z.output<Schema>> {
  const outcome = await schema.safeParseAsync(input, { error: describeIssue });
  if (outcome.success) return outcome.data;
  const changes = mendedValues(toJsonSchema(schema), input, outcome.error.issues).filter(([key]) => key.length > 0);
  if (changes.length > 0) return validate(schema, withValues(input, changes));
  const problems = outcome.error.issues.slice(0, MAX_PROBLEMS).flatMap((issue) => toProblems(schema, issue, []));
  // A misspelt key is also a missing one, which needs no message of its own.
  const isExplained = ({ key = [], message }: Problem): boolean =>
    message.startsWith("is required") &&
    problems.some((other) => other.message.includes(`Did you mean "${key[key.length - 1]}"`));
  throw new InputError(problems.filter((problem) => !isExplained(problem)));
}
