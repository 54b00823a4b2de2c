import { dot, line, link, ruleX, ruleY, text } from "@observablehq/plot";
import { range } from "d3-array";
import type { StressName } from "../../kinds/panel/resolve/load-cases.js";
import type { Interaction } from "../../report/interaction.js";
import { drawChart, INK } from "./chart.js";

/** Beyond this many cases, their names would hide the diagram. */
const MOST_LABELS = 12;

function vonMises(axes: Interaction["axes"], [x, y]: readonly number[]): number {
  const { axial = 0, transverse = 0, shear = 0 }: Partial<Record<StressName, number>> = { [axes[0]]: x, [axes[1]]: y };
  return Math.sqrt(axial ** 2 - axial * transverse + transverse ** 2 + 3 * shear ** 2);
}

/** The capacity curve, with each load case and the place on its ray where its usage is 1. Shear is drawn by its size. */
export function drawInteraction(target: HTMLElement, { axes, yieldStress, curve, cases }: Interaction): void {
  const place = (stresses: Record<StressName, number>): number[] =>
    axes.map((axis) => (axis === "shear" ? Math.abs(stresses[axis]) : stresses[axis]));
  const marked = cases.map(({ name, load, usage, passed }) => {
    const [x, y] = place(load);
    return { name, x, y, x2: usage ? x / usage : x, y2: usage ? y / usage : y, ink: passed ? INK.main : INK.accent };
  });
  const drawn = [...curve.map(place), ...marked.map(({ x, y }) => [x, y])];
  const [left, below] = [0, 1].map((axis) => drawn.some((point) => point[axis] < 0));
  const [from, to] = left && below ? [0, 360] : [below ? -90 : 0, left ? 180 : 90];
  const ellipse = range(from, to + 1, 3).map((degrees) => {
    const direction = [Math.cos, Math.sin].map((part) => part((degrees * Math.PI) / 180));
    return direction.map((share) => (share * yieldStress) / vonMises(axes, direction));
  });
  const [x, y] = axes.map((axis) => ({ label: `${axis[0].toUpperCase()}${axis.slice(1)} stress (MPa)` }));
  drawChart(target, {
    ariaLabel: "The interaction diagram",
    x,
    y,
    marks: [
      ruleX([0]),
      ruleY([0]),
      line(ellipse, { stroke: INK.quiet, strokeDasharray: "4 4" }),
      line(curve.map(place), { stroke: INK.main, strokeWidth: 2.25, marker: "dot" }),
      link(marked, { x1: "x", y1: "y", x2: "x2", y2: "y2", stroke: "ink", strokeOpacity: 0.5 }),
      dot(marked, { x: "x2", y: "y2", r: 4, stroke: "ink", fill: "white" }),
      dot(marked, { x: "x", y: "y", r: 4, fill: "ink", title: "name" }),
      text(marked.length <= MOST_LABELS ? marked : [], {
        x: ({ x, x2 }) => (Math.abs(x2) > Math.abs(x) ? x2 : x),
        y: ({ y, y2 }) => (Math.abs(y2) > Math.abs(y) ? y2 : y),
        text: "name",
        dy: -13,
        fill: "ink",
        stroke: "white",
        strokeWidth: 4,
      }),
    ],
  });
}
