// A panel's imperfections and weld stress: what the model gives, and else what its preset or the defaults do.

import { refuse } from "../../../errors.js";
import type { Defaults } from "../../../input/defaults.js";
import type { RelativeLength } from "../../../input/quantities.js";
import { baysOf, holdsSides, holdsWavesAcross, isContinuous, shorterSide } from "../bays.js";
import { IMPERFECTION_SIZES, type ImperfectionSize, type Panel, SMITH } from "../panel.js";
import type { PanelModel } from "../schema.js";

/** A panel whose imperfections are still to come. */
export type PerfectPanel = Omit<Panel, "imperfection" | "residualCompression" | "permanentSet">;

/** A size, and how it is printed among the defaults. */
type Size = [length: RelativeLength, text: string];
type Sizes = Record<ImperfectionSize, Size> & { weld: number };

export const NO_IMPERFECTION: RelativeLength = { factor: 0, of: "mm" };

function fraction(of: RelativeLength["of"], divisor: number): Size {
  return [{ factor: 1 / divisor, of }, `${of}/${divisor}`];
}

function inMillimetres(length: number, rule: string): Size {
  return [{ factor: length, of: "mm" }, `${Number(length.toPrecision(4))} mm (${rule})`];
}

/** The width between the supported sides, or between the girders. Where a side is not supported, the span alone counts. */
function wholeWidth(panel: PerfectPanel): number {
  const { width, stiffeners, supports } = panel;
  if (supports.unloadedEdges === "continuous") return width * ((stiffeners?.betweenGirders ?? Infinity) + 1);
  return holdsSides(panel) ? width : Infinity;
}

/** How the shorter side of the plating over a divisor is printed. */
export function shorterSideText(panel: PerfectPanel, divisor: number): string {
  const side = shorterSide(panel);
  const { span, reach } = baysOf(panel).reduce((most, bay) => (bay.reach > most.reach ? bay : most));
  if (reach === span) return `${side === span ? "b" : "min(a, b)"}/${divisor}`;
  return side === panel.length
    ? `a/${divisor}`
    : inMillimetres(side / divisor, `1/${divisor} of ${Number(side.toPrecision(4))} mm, as the sides are held`)[1];
}

function sizesOf(panel: PerfectPanel, preset: Panel["imperfection"]["preset"]): Sizes {
  const plate: Size = [{ factor: 1 / 200, of: "min(a, b)" }, shorterSideText(panel, 200)];
  const tolerance = fraction("a", 1000);
  if (preset === undefined || preset === "tolerances")
    return { plate, column: tolerance, stiffener: tolerance, weld: 0 };
  if (preset === "en-1993-1-5")
    return {
      plate,
      column: inMillimetres(Math.min(panel.length, wholeWidth(panel)) / 400, "min(a, B)/400"),
      stiffener: inMillimetres((panel.stiffeners?.height ?? 0) / 50, "a twist of 1/50"),
      weld: 0,
    };
  const [share, bow, weld] = SMITH[preset];
  const [side, { yieldStress, youngsModulus }] = [shorterSide(panel), panel.steel];
  const depth = (share * side ** 2 * yieldStress) / (youngsModulus * panel.thickness);
  const ofSpan: Size = [{ factor: bow, of: "a" }, `${bow} a`];
  return {
    plate: [{ factor: depth / side, of: "min(a, b)" }, inMillimetres(depth, `${share} beta^2 t`)[1]],
    column: ofSpan,
    stiffener: ofSpan,
    weld,
  };
}

/** Whether a size is left to a fabrication tolerance, with no weld stress beside it. */
export function leavesOutWelding({ imperfection: { open, preset }, residualCompression }: Panel): boolean {
  return open.length > 0 && preset !== "en-1993-1-5" && residualCompression === 0;
}

function checkGiven(given: NonNullable<PanelModel["imperfection"]>, isStiffened: boolean): void {
  for (const name of ["column", "stiffener"] as const) {
    if (!isStiffened && given[name]?.factor)
      refuse(`imperfection.${name}`, "applies only to a stiffened panel. Remove it, or add panel.stiffeners");
  }
  const signed = [given.plate, given.stiffener, ...(given.modes ?? []).map(({ amplitude }) => amplitude)];
  if (signed.some((length) => length?.eitherSign)) refuse("imperfection", "only the column bow can take both signs");
  if (given.shape !== undefined && given.halfWaves !== undefined)
    refuse("imperfection.halfWaves", "cannot stand beside imperfection.shape. Give one or the other");
  if (Array.isArray(given.shape) && given.shape.every((weight) => weight === 0))
    refuse("imperfection.shape", "needs a weight that is not zero");
}

/** `defaults` notes the imperfections, and `weldDefaults` the weld stress, which bears on every analysis. */
export function resolveImperfection(
  { imperfection: given = {}, residualStress }: PanelModel,
  panel: PerfectPanel,
  defaults: Defaults,
  weldDefaults: Defaults,
): Pick<Panel, "imperfection" | "residualCompression"> {
  const { preset, halfWaves, halfWavesAcross, shape, modes, measured } = given;
  const { stiffeners } = panel;
  checkGiven(given, stiffeners !== undefined);
  if (halfWavesAcross !== undefined && halfWaves === undefined)
    refuse("imperfection.halfWavesAcross", "needs imperfection.halfWaves beside it");
  if (halfWavesAcross !== undefined && !holdsWavesAcross(panel, halfWavesAcross))
    refuse(
      "imperfection.halfWavesAcross",
      "needs plating with supported sides, and must be odd between lines of symmetry",
    );
  if (measured && isContinuous(panel))
    refuse(
      "imperfection.measured",
      "cannot be used with continuous supports, whose shape repeats. Model the surveyed part with simple or clamped ones",
    );
  const sizes = sizesOf(panel, preset);
  // Buckling modes or a survey take the place of the default shapes, and a closed rib is too stiff to tilt.
  const applies = { plate: true, column: stiffeners !== undefined, stiffener: stiffeners?.openingWidth === 0 };
  const open = IMPERFECTION_SIZES.filter(
    (name) => given[name] === undefined && applies[name] && (preset || !(modes ?? measured)),
  );
  const size = (name: ImperfectionSize): RelativeLength => {
    if (!open.includes(name)) return given[name] ?? NO_IMPERFECTION;
    const [length, text] = sizes[name];
    defaults.take(`imperfection.${name}`, undefined, name === "column" ? `±${text}` : text);
    return { ...length, eitherSign: true };
  };
  const imperfection = { plate: size("plate"), column: size("column"), stiffener: size("stiffener") };
  const compression = residualStress?.compression ?? sizes.weld;
  const state = compression ? defaults.take("imperfection.state", given.state, "after-welding") : "stress-free";
  return {
    imperfection: {
      ...imperfection,
      preset,
      halfWaves,
      halfWavesAcross,
      shape: shape === "buckling-mode" ? undefined : shape,
      isShapeGiven: halfWaves !== undefined || shape !== undefined,
      open,
      isMeasured: measured !== undefined,
      tiltAlternates: isContinuous(panel),
      modes: modes ?? [],
      state,
      isStateGiven: given.state !== undefined,
    },
    residualCompression: weldDefaults.take("residualStress.compression", residualStress?.compression, sizes.weld),
  };
}
