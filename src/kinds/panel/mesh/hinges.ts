// Where a panel forms plastic hinges, which its mesh must resolve.
import { type Panel, platingLimitPressure, supportLines } from "../panel.js";

/** The element beside a plastic hinge is split at this share of its width, since a hinge is narrower than any element. */
export const HINGE_SHARE = 0.25;

/** Whether the pressure is over a third of what makes a mechanism of the plating. */
export function formsHinges(panel: Panel): boolean {
  return panel.analysis.type === "collapse" && Math.abs(panel.load.pressure) > platingLimitPressure(panel) / 3;
}

/** A transverse load bends a panel that is curved across it, while its ends stay on their radius. It yields along all four edges. */
export function isBentAgainstItsEdges({ curvature, load, analysis }: Panel): boolean {
  return analysis.type === "collapse" && curvature?.direction === "across-load" && load.transverse !== 0;
}

export function hingeLines(panel: Panel): number[] {
  const isPressed = formsHinges(panel);
  const onSides = isBentAgainstItsEdges(panel) || (isPressed && panel.supports.unloadedEdges === "clamped");
  return [...(isPressed ? supportLines(panel) : []), ...(onSides ? [0, panel.width] : [])];
}

export function hasEndHinges(panel: Panel): boolean {
  const { supports, analysis, load } = panel;
  return (
    isBentAgainstItsEdges(panel) ||
    (supports.loadedEdges !== "simple" && analysis.type === "collapse" && load.pressure !== 0)
  );
}
