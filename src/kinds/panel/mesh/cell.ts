// The smallest part of a continuous panel that repeats.
//
// The bow changes sign from span to span, and the plating's buckles from bay to bay, so the whole pattern repeats over
// two spans and two bays. Where it is also symmetric about mid-span, or about the middle of a bay, half of that will do.
import { type Cell, cellLines, type Panel } from "../panel.js";
import { type HalfWaves, subPanelHalfWaves } from "../shapes/plating-shape.js";

/** Where the plating buckles in more half-waves than this, an odd number of them is as weak as an even one. */
const FEW_HALF_WAVES = 4;

const isEven = (count: number): boolean => count % 2 === 0;

/** Shear has no mirror image, and buckling modes need not have one. */
function mayBeSymmetric({ load, analysis, imperfection }: Panel): boolean {
  return load.shear === 0 && analysis.type !== "buckling" && imperfection.modes.length === 0;
}

function isSymmetricAlong(panel: Panel, terms: readonly HalfWaves[]): boolean {
  const natural = subPanelHalfWaves(panel).along;
  const isEvenNeeded = terms.some(({ along }) => isEven(along)) || (isEven(natural) && natural <= FEW_HALF_WAVES);
  return mayBeSymmetric(panel) && (panel.analysis.type === "linear" || !isEvenNeeded);
}

/** An angle twists one way as it bends. */
export function isSymmetricAcross(panel: Panel, terms: readonly HalfWaves[]): boolean {
  return mayBeSymmetric(panel) && panel.stiffeners?.profile !== "angle" && !terms.some(({ across }) => isEven(across));
}

function cellOf(panel: Panel, terms: readonly HalfWaves[]): Cell {
  const { supports, mesh, cell } = panel;
  const spans = supports.loadedEdges === "continuous" ? (mesh.spans ?? (isSymmetricAlong(panel, terms) ? 1 : 2)) : 1;
  const along = { spans, periodicEnds: isEven(spans) };
  if (cell.bowHalfWaves !== undefined && mesh.bays === undefined) {
    const copies = isSymmetricAcross(panel, terms) ? 1 : 2;
    return {
      ...along,
      bays: copies * cell.bays,
      bowHalfWaves: copies * cell.bowHalfWaves,
      periodicSides: copies === 2,
    };
  }
  const bays = supports.unloadedEdges === "continuous" ? (mesh.bays ?? (isSymmetricAcross(panel, terms) ? 1 : 2)) : 1;
  return { ...along, bays, bowHalfWaves: cell.bowHalfWaves, periodicSides: isEven(bays) };
}

/** The panel with `cell.bays` spacings, where its sides are continuous. */
export function withCell(panel: Panel, cell: Cell): Panel {
  if (panel.supports.unloadedEdges !== "continuous") return { ...panel, cell };
  const sized = { ...panel, cell, width: (panel.width / panel.cell.bays) * cell.bays };
  return { ...sized, stiffeners: panel.stiffeners && { ...panel.stiffeners, positions: cellLines(sized) } };
}

/** The panel as it is modelled, with plating whose imperfection has these terms. */
export function smallestCell(panel: Panel, terms: readonly HalfWaves[]): Panel {
  return withCell(panel, cellOf(panel, terms));
}

export function describeCell({ supports, cell }: Panel): string {
  const part = (count: number, name: string, isPeriodic: boolean): string =>
    `${count} ${name}${count > 1 ? "s" : ""} (${isPeriodic ? "periodic" : "between lines of symmetry"})`;
  return [
    supports.loadedEdges === "continuous" && part(cell.spans, "span", cell.periodicEnds),
    supports.unloadedEdges === "continuous" && part(cell.bays, "bay", cell.periodicSides),
  ]
    .filter(Boolean)
    .join(" by ");
}
