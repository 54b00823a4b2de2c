import { refuse } from "../errors.js";

/** A model's `loadCases`, each with a name of its own. */
export function namedCases<Case extends { name?: string }>(
  cases: readonly Case[] | string = [],
): (Case & { name: string })[] {
  if (typeof cases === "string")
    refuse(
      "loadCases",
      `names the table "${cases}", which has not been read. Open the model with openModel or readModel, or list the cases`,
    );
  const names = new Set<string>();
  return cases.map((given, index) => {
    const { name = `case ${index + 1}` } = given;
    if (names.has(name))
      refuse(["loadCases", index, "name"], `"${name}" is the name of an earlier case. Give each its own`);
    names.add(name);
    return { ...given, name };
  });
}
