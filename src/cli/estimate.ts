import { analyze } from "../analysis/analyze.js";
import { type Estimates, estimate } from "../analysis/estimate.js";
import type { Result } from "../analysis/result.js";
import { shortNumber } from "../analysis/run.js";
import type { ModelInput } from "../description/model.js";
import { openModel } from "../io/model-file.js";
import { diskFiles } from "../io/node/files.js";
import type { MethodEstimate } from "../methods/estimate-panel.js";
import { EXIT } from "./exit-status.js";
import { defaultsParagraph, joinParagraphs } from "./summary.js";
import { printWarnings } from "./terminal.js";

export interface EstimateFlags {
  json?: boolean;
  compare?: boolean;
}

const NAME_WIDTH = 17;
const RATIO_WIDTH = 7;

function figuresOf(found: MethodEstimate): string {
  const figure = (name: string, value: number | undefined, unit = ""): string[] =>
    value === undefined ? [] : [`${name} ${shortNumber(value)}${unit}`];
  if ("failures" in found) {
    const open = found.failures.filter(({ prevented }) => !prevented).map(({ type }) => type);
    const flange =
      found.requiredFlangeWidth === null
        ? "no flange of this thickness will do"
        : `needs a flange of ${shortNumber(found.requiredFlangeWidth)} mm`;
    return `the tee ${open.length > 0 ? `may fail early by ${open.join(", ")}` : `reaches ${shortNumber(found.targetStress)} MPa`}; ${flange}`;
  }
  if ("effectiveBreadth" in found)
    return [
      ...figure("effective breadth", found.effectiveBreadth, " mm"),
      ...figure("deflection", found.deflection, " mm"),
    ].join(", ");
  if ("rigidity" in found)
    return [
      ...figure("R", found.slenderness),
      ...(found.rigidity > 0
        ? [...figure("gamma", found.rigidity), ...figure("required", found.requiredRigidity)]
        : []),
    ].join(", ");
  if ("effectiveWidth" in found)
    return [
      ...figure("plating's effective width", found.effectiveWidth),
      ...figure("crushing", "crushingRatio" in found ? found.crushingRatio : undefined),
    ].join(", ");
  return figure("R", found.slenderness).join();
}

function row(name: string, ratio: number | null | undefined, text: string): string {
  return `  ${name.padEnd(NAME_WIDTH)}${(ratio?.toFixed(3) ?? "").padEnd(RATIO_WIDTH)}${text}`.trimEnd();
}

function summarize({ estimates, notApplicable, defaults }: Estimates, shell: Result | undefined): string {
  return joinParagraphs([
    [
      `  ${"Method".padEnd(NAME_WIDTH)}Strength over yield`,
      ...(shell
        ? [
            row(
              "shell analysis",
              shell.ultimate?.ratio,
              shell.reason === undefined ? (shell.failureMode ?? "") : `STOPPED: ${shell.reason}`,
            ),
          ]
        : []),
      ...estimates.flatMap((found) => [
        row(found.method, found.ratio, figuresOf(found)),
        ...found.outOfRange.map((doubt) => row("", null, `OUT OF RANGE: ${doubt}`)),
      ]),
    ],
    notApplicable.length > 0
      ? ["Not applicable", ...notApplicable.map(({ method, reason }) => `  ${method.padEnd(NAME_WIDTH)}${reason}`)]
      : [],
    defaultsParagraph(shell?.defaults ?? defaults),
  ]);
}

export async function estimateCommand(path: string, flags: EstimateFlags): Promise<number> {
  const { model, located } = await openModel(path, diskFiles);
  const estimates = await located(() => estimate(model as ModelInput));
  const shell = flags.compare ? await located(() => analyze(model)) : undefined;
  process.stdout.write(flags.json ? `${JSON.stringify({ ...estimates, shell })}\n` : summarize(estimates, shell));
  printWarnings((shell ?? estimates).warnings);
  return EXIT[shell?.status ?? "completed"];
}
