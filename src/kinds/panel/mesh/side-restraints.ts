import { AXES } from "../../../model/vectors.js";
import { periodic } from "../../../plates/periodic.js";
import { cutsBays, heldSides, isCylinder, sidesOf } from "../bays.js";
import type { RestraintBuilder } from "./restraint-builder.js";

export function periodicSides(builder: RestraintBuilder): void {
  const { plates, sides } = builder.mesh;
  const strained = builder.panel.supports.inPlane === "fixed" ? [AXES[0]] : [AXES[0], AXES[1]];
  builder.equations.push(...periodic(plates, sides[0], sides[1], strained));
}

/** A continuous bare plate rests on rigid lines, and turns freely about them. */
export function supportPlating(builder: RestraintBuilder): void {
  for (const line of builder.mesh.plates.lines.slice(1, -1))
    for (const node of line.values()) {
      builder.holdDeflection(node);
      builder.hold(node, "rotation", AXES[1]);
    }
}

export function supportSide(builder: RestraintBuilder, nodes: readonly number[], side: number): void {
  const { panel } = builder;
  for (const node of nodes) {
    const { along, across } = builder.supportAxes(node);
    if (heldSides(panel)[side]) {
      builder.holdDeflection(node);
      builder.hold(node, "rotation", across);
    }
    if (sidesOf(panel)[side] === "clamped" || cutsBays(panel)) builder.hold(node, "rotation", along);
  }
}

/**
 * Keeps the sides straight in their plane, but not a free one opposite a held one. Under a gradient they take the one
 * even curvature that it gives the whole panel. Otherwise they would carry its moment.
 */
export function alignSides(builder: RestraintBuilder): void {
  const { panel, places, mesh } = builder;
  const held = heldSides(panel);
  const sides = mesh.sides.filter((_, side) => held[side] || !held.includes(true));
  const [start, end] = [sides[0][0], sides[0][sides[0].length - 1]].map((node) => places[node].x);
  const sag = (node: number): number => (places[node].x - start) * (end - places[node].x);
  const middle = sides[0].reduce((most, node) => (sag(node) > sag(most) ? node : most));
  const curves = builder.curves && !isCylinder(panel);
  sides.forEach((nodes, side) => {
    const isAnchored = side === 0 || panel.supports.inPlane === "fixed";
    for (const node of nodes.filter((other) => !(curves && other === middle) && (isAnchored || other !== nodes[0]))) {
      const followed = [
        ...(isAnchored ? [] : [builder.term(nodes[0], "across", -1)]),
        ...(curves && sag(node) > 0 ? [builder.term(middle, "across", -sag(node) / sag(middle))] : []),
      ];
      if (followed.length === 0) builder.hold(node, "translation", builder.supportAxes(node).across);
      else builder.equations.push([builder.term(node, "across", 1), ...followed]);
    }
  });
}
