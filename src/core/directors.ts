import { InputError } from "../errors.js";
import type { Shape, ShapeValues } from "./element.js";
import { type Element, elementCoordinates, type Structure } from "./structure.js";
import { add, combine, cross, dot, length, scale, unit, type Vector, ZERO } from "./vectors.js";

/** Elements that meet at less than this angle are one smooth surface, and share a director. */
const COS_FOLD_ANGLE = Math.cos((20 * Math.PI) / 180);
/** A node whose area scale is this small beside the element's mean is collapsed. */
const MIN_AREA_SCALE = 1e-6;

export interface Directors {
  /** Three for each node of each element, in element order, on the side of that element's normal. */
  ofElements: Float64Array;
  /** The normal of each smooth node. A fold, or a node in no element, has none. */
  normals: (Vector | undefined)[];
}

interface Sheet {
  first: Vector;
  sum: Vector;
}

const valuesAtNodes = new WeakMap<Shape, ShapeValues[]>();

function nodalNormals(element: Element, coordinates: Float64Array): Vector[] {
  const { shape } = element.type;
  const values = valuesAtNodes.get(shape) ?? shape.nodes.map(shape.evaluate);
  valuesAtNodes.set(shape, values);
  const positions = elementCoordinates(coordinates, element.nodes);
  const normals = values.map(({ dXi, dEta }) => cross(combine(dXi, positions), combine(dEta, positions)));
  const mean = scale(
    normals.reduce((sum, normal) => add(sum, normal), ZERO),
    1 / normals.length,
  );
  const largest = Math.max(...normals.map(length));
  if (!normals.every((normal) => dot(normal, mean) > MIN_AREA_SCALE * largest * largest)) {
    throw new InputError(
      `element ${element.id} is inverted or collapsed. Check that its nodes are distinct and go round it in order, ` +
        "corners first, that no corner angle reaches 180 degrees, and that mid-side nodes lie near the middle",
    );
  }
  return normals.map(unit);
}

export function findDirectors({ coordinates, nodeIds, elements }: Structure): Directors {
  const sheets: Sheet[][] = nodeIds.map(() => []);
  const members: { sheet: Sheet; sign: number }[] = [];
  for (const element of elements) {
    nodalNormals(element, coordinates).forEach((normal, local) => {
      const atNode = sheets[element.nodes[local]];
      let sheet = atNode.find(({ first }) => Math.abs(dot(first, normal)) > COS_FOLD_ANGLE);
      if (!sheet) {
        sheet = { first: normal, sum: ZERO };
        atNode.push(sheet);
      }
      const sign = Math.sign(dot(sheet.first, normal));
      sheet.sum = add(sheet.sum, normal, sign);
      members.push({ sheet, sign });
    });
  }
  const ofElements = new Float64Array(3 * members.length);
  members.forEach(({ sheet, sign }, index) => {
    ofElements.set(scale(sheet.sum, sign / length(sheet.sum)), 3 * index);
  });
  return { ofElements, normals: sheets.map((atNode) => (atNode.length === 1 ? unit(atNode[0].sum) : undefined)) };
}
