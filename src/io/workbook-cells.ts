// What a sheet's cells say beyond their values. The library that reads a workbook would lose it, so it is put into their text first.

/** It starts the text that stands in for a cell with no sound value. It is of Unicode's private area. */
export const FAULT = "\ue000";
const CELL = /<((?:\w+:)?)c((?:\s[^<>]*)?)(?<!\/)>(.*?)<\/\1c>/gs;
const MERGED_ROWS = /<(?:\w+:)?mergeCell\s[^<>]*ref="([A-Z]+(\d+)):[A-Z]+(?!\2")\d+"/g;
/** ECMA-376, 18.8.30. */
const BUILT_IN_FORMATS: Record<string, string> = { 9: "0%", 10: "0.00%" };

function attributeOf(tag: string, name: string): string | undefined {
  return new RegExp(`\\s${name}="([^"]*)"`).exec(tag)?.[1];
}

/** Each style's number format, from styles.xml. */
export function numberFormatsOf(styles: string): string[] {
  const tagsIn = (xml: string, name: string): string[] =>
    xml.match(new RegExp(`<(?:\\w+:)?${name}\\s[^>]*`, "g")) ?? [];
  const own = new Map(
    tagsIn(styles, "numFmt").map((tag) => [attributeOf(tag, "numFmtId"), attributeOf(tag, "formatCode")]),
  );
  return tagsIn(/cellXfs.*cellXfs>/s.exec(styles)?.[0] ?? "", "xf").map((tag) => {
    const id = attributeOf(tag, "numFmtId") ?? "0";
    return (own.get(id) ?? BUILT_IN_FORMATS[id] ?? "").replaceAll("&quot;", '"');
  });
}

/** A number with the unit or the percent sign that its format puts after it, if there is one. */
function withUnit(value: number, format = ""): string | undefined {
  const [, after = ""] =
    /^(?:"[^"]*"|\\.|[^";])*?(?:[0#?][0#?.,]*(?:E[-+]0+)?|General)((?:"[^"]*"|\\.|[^";])*)/.exec(format) ?? [];
  const unit = after.replace(/[_*].|\[.*?\]|["\\]/g, "").trim();
  const shown = Number((unit === "%" && !/["\\]%/.test(after) ? 100 * value : value).toPrecision(15));
  return /[\p{L}%]/u.test(unit) ? `${shown} ${unit}` : undefined;
}

/** An error, a formula with no value and the rest of a merged cell would all be read as empty, and a load be lost. */
export function asShown(sheet: string, formats: readonly string[]): string {
  const merged = new Set([...sheet.matchAll(MERGED_ROWS)].map(([, first]) => first));
  return sheet.replace(CELL, (cell, space: string, attributes: string, content: string) => {
    const [place, type = "n", style] = ["r", "t", "s"].map((name) => attributeOf(attributes, name));
    const value = /<(?:\w+:)?v(?:\s[^<>]*)?>([^<]+)/.exec(content)?.[1];
    const isFormula = /<(?:\w+:)?f[\s/>]/.test(content);
    const faults: [boolean, string][] = [
      [type === "e", `has the error ${value}. Correct it`],
      [
        isFormula && !value && type !== "str",
        "has a formula that was never worked out. Open the workbook, and save it",
      ],
      [merged.has(place ?? "") && type === "n", "is merged over several rows. Give each row its own value"],
    ];
    const fault = faults.find(([isSo]) => isSo)?.[1];
    const text = fault
      ? `${FAULT}the cell ${place ?? "here"} ${fault}`
      : type === "n" && value && withUnit(Number(value), formats[Number(style ?? 0)]);
    return text ? `<${space}c${place ? ` r="${place}"` : ""} t="str"><${space}v>${text}</${space}v></${space}c>` : cell;
  });
}
