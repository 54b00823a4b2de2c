// How many quadratic elements a panel needs. The rules come from convergence studies, and docs/verification.md shows
// the error that they leave.
import { baysOf, equivalentWeb, type Panel, platingLimitPressure, slendernessOf } from "../panel.js";

const FEWEST_ACROSS = 7;
const MOST_ACROSS = 18;
const ELASTIC_ACROSS = 8;
/** A stiffened panel has many bays, and its plating carries only a part of the load. */
export const BAY_SHARE = 0.8;
const FEWEST_ACROSS_BAY = 5;
export const MOST_ACROSS_BAY = 10;
/** Under a gradient, shear or clamping, the buckles are narrower. */
export const NARROW_BUCKLES = 1.25;

/** A plate that has folded by its peak needs this many elements across, and more for each unit of severity beyond the onset. */
const FOLDS = { onset: 2.9, fewest: 6, perSeverity: 3.7, most: 22 };
/** An ordinary stiffened panel needs this share of the usual elements across its bays, up to this severity. */
const LEAN_BAY = { share: 0.7, mostSevere: 4.3 };
/** The stresses beside the axial one that a panel may have, as fractions of it, and still be ordinary. */
const ORDINARY_FRACTION = 0.5;

/** The more slender a plate is, and the greater its weld stress, the later its peak comes, and the sharper its folds by then. */
function severityOf(panel: Panel): number {
  return slendernessOf(panel) * (1 + 3.5 * Math.min(panel.residualCompression, 0.16));
}

export function foldsByItsPeak(panel: Panel): boolean {
  return panel.analysis.type === "collapse" && severityOf(panel) > FOLDS.onset;
}

function hasNarrowBuckles(panel: Panel): boolean {
  const { load, supports } = panel;
  return load.gradient / baysOf(panel).length > 0.5 || load.shear !== 0 || supports.unloadedEdges === "clamped";
}

/** Elements across a sub-panel that suit any shape, support and load. */
export function usualAcross(panel: Panel): number {
  const count =
    panel.analysis.type === "collapse"
      ? (3.3 + 2.1 * slendernessOf(panel)) * (1 + 1.1 * panel.residualCompression)
      : ELASTIC_ACROSS;
  const fewest = panel.stiffeners ? FEWEST_ACROSS_BAY : FEWEST_ACROSS;
  const narrowing = hasNarrowBuckles(panel) ? NARROW_BUCKLES : 1;
  return Math.min(Math.max(count, fewest) * narrowing, MOST_ACROSS) * (panel.stiffeners ? BAY_SHARE : 1);
}

function isFlatAndSimple({ analysis, curvature, supports, load, stiffeners }: Panel): boolean {
  const isHeld =
    supports.unloadedEdges === "simple" || (stiffeners !== undefined && supports.unloadedEdges === "symmetric");
  return (
    analysis.type === "collapse" && !curvature && supports.loadedEdges === "simple" && isHeld && load.gradient === 0
  );
}

/** Whether it is flat, simply supported and mainly in uniform compression, so that it is known where its error lies. */
export function isOrdinary(panel: Panel): boolean {
  const { axial, shear, transverse } = panel.load;
  return isFlatAndSimple(panel) && axial > 0 && Math.max(Math.abs(shear), Math.abs(transverse)) <= ORDINARY_FRACTION;
}

/** Between straight edges, a transverse stress or a pressure sends the load into the corners of the buckles, which yield sharply. */
export function loadsItsCorners(panel: Panel): boolean {
  const { load, supports } = panel;
  return isFlatAndSimple(panel) && supports.inPlane !== "free" && (load.transverse > 0 || load.pressure !== 0);
}

/** What an ordinary panel needs on a graded mesh, as a share of the usual elements across. A bare plate needs the same share along. */
export function gradedShare(panel: Panel): number {
  const severity = severityOf(panel);
  if (panel.stiffeners) return severity <= LEAN_BAY.mostSevere && panel.load.transverse === 0 ? LEAN_BAY.share : 1;
  const count = FOLDS.fewest + FOLDS.perSeverity * Math.max(severity - FOLDS.onset, 0);
  const hasOtherLoads = hasNarrowBuckles(panel) || panel.load.pressure !== 0 || panel.load.transverse !== 0;
  return Math.min(count * (hasOtherLoads && severity < 4 ? NARROW_BUCKLES : 1), FOLDS.most) / usualAcross(panel);
}

/** A continuous panel needs this many elements across a bay, and more for each unit of severity beyond the onset. */
const CELL_ACROSS = { fewest: 6, onset: 2, perSeverity: 1.5, most: 14, withHinges: 1.3 };
/** The elements along it, as a share of those across the same distance. */
const CELL_ALONG = { usual: 0.5, folded: 0.65, hinged: 0.75 };
/** Plating under transverse stress folds into its corners beyond this severity. */
const CELL_FOLDS = 2.5;
/** A clamped strip yields at about this share of its limit pressure. */
const PLATING_YIELDS = 0.55;

export interface CellCounts {
  across: number;
  alongShare: number;
  /** Whether the pressure takes the stiffeners near to plastic hinges at the frames. */
  hasHinges: boolean;
}

/** The moment p b a^2 / 12 at a frame, over the plastic moment of the stiffeners about the plating. */
function frameMomentShare({ stiffeners, load, length, width }: Panel): number {
  if (!stiffeners) return 0;
  const { height, flangeWidth, flangeThickness, positions, steel } = stiffeners;
  const modulus = height * ((height * equivalentWeb(stiffeners)) / 2 + flangeWidth * flangeThickness);
  return (Math.abs(load.pressure) * width * length ** 2) / (12 * positions.length * modulus * steel.yieldStress);
}

/** For a continuous panel, whose mesh is graded towards the stiffeners. */
export function cellCounts(panel: Panel): CellCounts {
  const { fewest, onset, perSeverity, most, withHinges } = CELL_ACROSS;
  if (panel.analysis.type !== "collapse") return { across: fewest, alongShare: CELL_ALONG.usual, hasHinges: false };
  const [severity, hasHinges] = [severityOf(panel), frameMomentShare(panel) > 0.5];
  const yields = Math.abs(panel.load.pressure) > PLATING_YIELDS * platingLimitPressure(panel);
  const folds = severity > CELL_FOLDS && (panel.load.transverse > 0 || panel.load.shear !== 0);
  return {
    across: Math.min((fewest + perSeverity * Math.max(severity - onset, 0)) * (yields ? withHinges : 1), most),
    alongShare: hasHinges ? CELL_ALONG.hinged : folds ? CELL_ALONG.folded : CELL_ALONG.usual,
    hasHinges,
  };
}
