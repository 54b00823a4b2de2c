import { dot, vectorAt } from "../../core/vectors.js";
import { type Panel, widestSpan } from "../../description/panel.js";
import { surfaceAxes } from "../../meshing/panel/geometry.js";
import type { PanelMesh } from "../../meshing/panel/mesh-panel.js";

function bestOf(count: number, score: (halfWaves: number) => number): number {
  const scores = Array.from({ length: count }, (_, index) => score(index + 1));
  return scores.indexOf(Math.max(...scores)) + 1;
}

/** The half-waves of a simply supported sub-panel under biaxial compression (Timoshenko and Gere 1961, section 9.3). */
export function subPanelHalfWaves(panel: Panel): number {
  const aspect = panel.length / widestSpan(panel);
  const { axial, transverse } = panel.load;
  return bestOf(Math.min(Math.ceil(2 * aspect), 1000), (waves) => {
    const squared = (waves / aspect) ** 2;
    return (Number(axial) * squared + transverse) / (squared + 1) ** 2;
  });
}

/** The number of half-waves along the length that holds most of a mode's deflection. */
export function dominantHalfWaves({ panel, grid }: PanelMesh, mode: Float64Array): number {
  const deflections = grid.places.map((place, node) => dot(surfaceAxes(panel, place).normal, vectorAt(mode, node)));
  return bestOf(Math.max(grid.along / 2, 1), (waves) => {
    const lines = new Map<number, number>();
    grid.places.forEach(({ x, y }, node) => {
      lines.set(y, (lines.get(y) ?? 0) + deflections[node] * Math.sin((waves * Math.PI * x) / panel.length));
    });
    return [...lines.values()].reduce((sum, amplitude) => sum + amplitude ** 2, 0);
  });
}
