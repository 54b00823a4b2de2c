// Spends a mesh's elements where the error is.
import { holdsSides, isContinuous, type Panel } from "../panel.js";
import type { Part } from "./cross-section.js";
import { BAY_SHARE, cellCounts, foldsByItsPeak, gradedShare, isOrdinary, loadsItsCorners } from "./element-counts.js";
import { formsHinges } from "./hinges.js";

/** Elements on a stiffener, for each length of its height. */
export const UP_WEB = 3;
const GRADED_STIFFENER = { web: 2, flange: 1.5 };
/** A stiffened panel's error lies across its bays, so it takes this share of the usual elements along them. */
const ALONG_BAY = 0.8;
/** Graded elements are this much smaller than their mean at a sub-panel's edges, and as much larger at its crest. */
const GRADING = { plate: 0.4, bay: 0.3, corners: 0.55 };

/** How a mesh differs from the usual one, where it is known where the error lies. */
interface Economy {
  /** The shares of the usual elements. */
  along: number;
  across: Record<Part, number>;
  grading: { along: number; across: number };
}

const NO_ECONOMY: Economy = { along: 1, across: { plate: 1, web: 1, flange: 1 }, grading: { along: 0, across: 0 } };

/** A continuous stiffened panel needs fewer elements than a bare plate, or than one whose sides hold the corners of its buckles. */
export function isLeanCell(panel: Panel): boolean {
  return isContinuous(panel) && panel.stiffeners !== undefined && !holdsSides(panel);
}

/** The folds of a collapsing sub-panel run into the corners of its half-waves, so that is where the elements go. */
export function economyOf(panel: Panel, halfWaves: number): Economy {
  if (isContinuous(panel) && !isLeanCell(panel))
    return { ...NO_ECONOMY, grading: { along: GRADING.plate, across: GRADING.plate } };
  if (isContinuous(panel)) {
    const web = cellCounts(panel).hasHinges ? 1 : GRADED_STIFFENER.web / UP_WEB;
    const across = { plate: 1, web, flange: GRADED_STIFFENER.flange / UP_WEB };
    return { along: 1, across, grading: { along: 0, across: GRADING.plate } };
  }
  if (loadsItsCorners(panel)) {
    const grading = { along: GRADING.corners, across: GRADING.corners };
    const share = panel.stiffeners ? 1 / BAY_SHARE : 1;
    return { along: share, across: { ...NO_ECONOMY.across, plate: share }, grading };
  }
  if (!isOrdinary(panel) || formsHinges(panel)) return NO_ECONOMY;
  const plate = gradedShare(panel);
  if (panel.stiffeners) {
    const web = panel.load.pressure === 0 ? GRADED_STIFFENER.web / UP_WEB : 1;
    const across = { plate, web, flange: GRADED_STIFFENER.flange / UP_WEB };
    return { along: ALONG_BAY, across, grading: { along: 0, across: GRADING.bay } };
  }
  const grading = foldsByItsPeak(panel) ? GRADING.plate : 0;
  const keepsItsWaves = Math.abs(halfWaves - panel.length / panel.width) < 1 && panel.load.shear === 0;
  return {
    along: panel.length < panel.width ? Math.max(plate, 1) : plate,
    across: { ...NO_ECONOMY.across, plate },
    grading: { along: keepsItsWaves ? grading : 0, across: grading },
  };
}
