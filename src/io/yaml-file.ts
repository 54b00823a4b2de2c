import {
  type Document,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseAllDocuments,
  parseDocument,
  type YAMLError,
} from "yaml";
import { InputError, type KeyPath } from "../errors.js";
import { fieldAt, type JsonSchema } from "../input/fields.js";
import { withValue } from "../input/key-paths.js";
import { LIMITS } from "../input/limits.js";
import { extensionOf } from "./text.js";

/** Advice for the mistakes that people make most, by the parser's code. */
const ADVICE: Partial<Record<YAMLError["code"], string>> = {
  TAB_AS_INDENT: "Indent with spaces",
  DUPLICATE_KEY: "Keep one of the two",
  TAG_RESOLVE_FAILED: 'Remove it. A unit goes after its number, as in "12 in"',
  BLOCK_AS_IMPLICIT_KEY: "Check the indentation, and quote text that holds a colon",
  MULTILINE_IMPLICIT_KEY: 'Check that each line reads "key: value", with a space after the colon',
  BAD_INDENT: "Check the indentation, and that every bracket is closed",
};

/** The parsers recurse, so depth is measured first: by brackets, and by dashes and indentation. */
function refuseDeepNesting(text: string, file: string): void {
  let depth = 0;
  let line = 1;
  for (const [token] of text.matchAll(
    /\n(?: {400}|(?: *[-?] ){33})?|"(?:[^"\\\n]|\\.){0,2000}"|(?<=^|\s)#.*|[[\]{}]/g,
  )) {
    if (token[0] === "\n") line++;
    else if (token === "[" || token === "{") depth++;
    else if (token === "]" || token === "}") depth = Math.max(depth - 1, 0);
    if (depth > LIMITS.nesting || (token[0] === "\n" && token.length > 1)) {
      throw new InputError({ file, line, message: `the nesting is deeper than the limit of ${LIMITS.nesting} levels` });
    }
  }
}

/** A YAML or JSON file's data, and the line of each key in it. */
export class YamlFile {
  readonly data: unknown;
  private readonly lines = new LineCounter();
  private parsed: Document | undefined;

  constructor(
    readonly path: string,
    private readonly text: string,
  ) {
    refuseDeepNesting(text, path);
    this.data = this.parseLargeJson() ?? this.parse();
  }

  /** The same error, with this file and a line for each problem that lacks them. */
  locate(error: InputError): InputError {
    return new InputError(
      error.problems.map((problem) =>
        problem.file ? problem : { ...problem, file: this.path, line: problem.key && this.lineOf(problem.key) },
      ),
    );
  }

  /** The data, with a text that looks like a number as it was typed. A case named 1.10 is not 1.1. */
  withTypedTexts(schema: JsonSchema): unknown {
    let { data } = this;
    const walk = (node: unknown, own: JsonSchema | undefined, key: KeyPath): void => {
      if (!own) return;
      if (own.isText && isScalar(node) && typeof node.value === "number") data = withValue(data, key, node.source);
      const children = isMap(node)
        ? node.items.flatMap(({ key: name, value }) => (isScalar(name) ? [[String(name.value), value] as const] : []))
        : isSeq(node) && isMap(node.items[0])
          ? [...node.items.entries()]
          : [];
      for (const [part, child] of children) walk(child, fieldAt(own, [part]), [...key, part]);
    };
    walk(this.parsed?.contents, schema, []);
    return data;
  }

  /** In a list of any length, "[9,5, 12]" would pass for three numbers. */
  refuseDecimalCommas(key: KeyPath): void {
    const list = this.parsed?.getIn(key, true);
    const source = isSeq(list) && list.flow && list.range ? this.text.slice(list.range[0], list.range[1]) : "";
    if (/[[\s]\d+,\d+\s*[,;\]]/.test(source) && /[,;]\s/.test(source) && !/.[[{]/s.test(source))
      throw this.locate(
        new InputError({
          key,
          message: "seems to have a decimal comma. Write a decimal point, and a space after each comma between values",
        }),
      );
  }

  /** The YAML parser also finds repeated keys and lines, but takes seconds over a large mesh. */
  private parseLargeJson(): unknown {
    if (extensionOf(this.path) !== ".json" || this.text.length < 2 ** 20) return undefined;
    try {
      return JSON.parse(this.text);
    } catch {
      return undefined;
    }
  }

  /** A line of "---" may stand before the model or after it, but may not part it in two. */
  private document(): Document {
    if (this.parsed) return this.parsed;
    const options = { lineCounter: this.lines, prettyErrors: false, merge: true, logLevel: "silent" } as const;
    const [first = parseDocument("", options), second] = parseAllDocuments(this.text, options).filter(
      ({ contents, errors }) =>
        errors.length > 0 || !(contents === null || (isScalar(contents) && contents.value === null)),
    );
    if (second && first.errors.length === 0)
      throw new InputError({
        file: this.path,
        line: this.lines.linePos(second.range[0]).line,
        message:
          'a second document starts here. Put one model in a file: remove the "---" if the two parts belong together',
      });
    this.parsed = first;
    return first;
  }

  private parse(): unknown {
    const file = this.path;
    if (this.text.length > LIMITS.yamlBytes)
      throw new InputError({
        file,
        message: `is over the limit of ${LIMITS.yamlBytes / 2 ** 20} MiB for YAML, or is not valid JSON. Give a large mesh as a Gmsh file`,
      });
    const document = this.document();
    const [error] = [...document.errors, ...document.warnings.filter(({ code }) => code === "TAG_RESOLVE_FAILED")];
    if (error) {
      const message = [error.message, ADVICE[error.code]].filter(Boolean).join(". ");
      throw new InputError({ file, line: this.lines.linePos(error.pos[0]).line, message });
    }
    try {
      return document.toJS({ maxAliasCount: LIMITS.yamlAliases });
    } catch (cause) {
      throw new InputError({
        file,
        message: `its YAML aliases cannot be expanded within the limit of ${LIMITS.yamlAliases}: ${(cause as Error).message}`,
      });
    }
  }

  /** The line of the key or, if it is missing, of the nearest group that holds it. */
  private lineOf(key: KeyPath): number | undefined {
    if (this.text.length > LIMITS.yamlBytes) return undefined;
    let node: unknown = this.document().contents;
    let offset = isNode(node) ? node.range?.[0] : undefined;
    for (const part of key) {
      const pair = isMap(node)
        ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === String(part))
        : undefined;
      const marker = isSeq(node) ? node.items[Number(part)] : pair?.key;
      if (!isNode(marker)) break;
      offset = marker.range?.[0];
      node = pair ? pair.value : marker;
    }
    return offset === undefined ? undefined : this.lines.linePos(offset).line;
  }
}
