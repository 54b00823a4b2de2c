import * as z from "zod";
import { formatKey, InputError, type KeyPath, type Problem } from "../errors.js";
import { respelled, respellings } from "./spellings.js";
import { closestName, suggest } from "./suggest.js";

const MAX_PROBLEMS = 20;

export interface JsonSchema {
  properties?: Record<string, JsonSchema>;
  items?: JsonSchema;
  additionalProperties?: JsonSchema | boolean;
  anyOf?: JsonSchema[];
}

/** The schema as editors take it. It describes the input, before units are converted. */
export function toJsonSchema(schema: z.ZodType): object {
  return z.toJSONSchema(schema, { io: "input" });
}

export function schemaAt(schema: JsonSchema | undefined, path: KeyPath): JsonSchema | undefined {
  const node =
    schema?.anyOf?.find((option) => (typeof path[0] === "number" ? option.items : option.properties)) ?? schema;
  if (!node || path.length === 0) return node;
  const other = typeof node.additionalProperties === "object" ? node.additionalProperties : node.items;
  return schemaAt(node.properties?.[path[0]] ?? other, path.slice(1));
}

/** Every key that a schema's nested objects take, as paths. */
export function keyPaths(schema: JsonSchema, prefix: KeyPath = []): KeyPath[] {
  return Object.entries(schema.properties ?? {}).flatMap(([name, child]) => [
    [...prefix, name],
    ...keyPaths(child, [...prefix, name]),
  ]);
}

function unknownKey(schema: z.ZodType, path: KeyPath, name: string): Problem {
  // Within braces, "12,5" reads as the value 12 and then a key 5.
  if (/^\d+(\s*[a-z%]+)?$/i.test(name))
    return {
      key: [...path, name],
      message: `",${name}" seems to be the end of a number with a decimal comma. Write a decimal point`,
    };
  const whole: JsonSchema = toJsonSchema(schema);
  const siblings = Object.keys(schemaAt(whole, path)?.properties ?? {}).filter((key) => key !== "$schema");
  const elsewhere = keyPaths(whole).find((key) => key[key.length - 1] === name);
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
  // Of a union's forms, the one whose type fits is the one that was meant.
  const meant = issue.code === "invalid_union" ? issue.errors.find((issues) => !isWrongType(issues)) : undefined;
  return meant ? meant.flatMap((inner) => toProblems(schema, inner, key)) : [{ key, message: issue.message }];
}

/** Checks the input and converts its units. Throws an InputError that names each bad key. */
export async function validate<Schema extends z.ZodType>(schema: Schema, input: unknown): Promise<z.output<Schema>> {
  const outcome = await schema.safeParseAsync(input, { error: describeIssue });
  if (outcome.success) return outcome.data;
  const changes = respellings(input, outcome.error.issues).filter(([key]) => key.length > 0);
  if (changes.length > 0) return validate(schema, respelled(input, changes));
  const problems = outcome.error.issues.slice(0, MAX_PROBLEMS).flatMap((issue) => toProblems(schema, issue, []));
  // A misspelt key is also a missing one, which needs no message of its own.
  const isExplained = ({ key = [], message }: Problem): boolean =>
    message.startsWith("is required") &&
    problems.some((other) => other.message.includes(`Did you mean "${key[key.length - 1]}"`));
  throw new InputError(problems.filter((problem) => !isExplained(problem)));
}
