// Small meshes of one's own, in the form of a model file.

/** Sweeps a mid-line of [y, z] points along x with 8-node shells. Each side of it is `across` elements wide. */
export function sweptMesh(points, { length, along, across, isClosed = false }) {
  const corners = isClosed ? [...points, points[0]] : points;
  const rows = across * (corners.length - 1);
  const lines = 2 * rows + Number(!isClosed);
  const nodes = new Map();
  const nodeAt = (station, line) => {
    const id = 1 + station * lines + (line % lines);
    const side = Math.min(Math.floor(line / (2 * across)), corners.length - 2);
    const share = line / (2 * across) - side;
    const [y, z] = corners[side].map((from, axis) => from + share * (corners[side + 1][axis] - from));
    nodes.set(id, { row: [id, (length * station) / (2 * along), y, z], station, line });
    return id;
  };
  const PLACES = [0, 0, 2, 0, 2, 2, 0, 2, 1, 0, 2, 1, 1, 2, 0, 1];
  const connectivity = Array.from({ length: along * rows }, (_, cell) => {
    const [first, second] = [2 * Math.floor(cell / rows), 2 * (cell % rows)];
    return [
      cell + 1,
      ...Array.from({ length: 8 }, (_, at) => nodeAt(first + PLACES[2 * at], second + PLACES[2 * at + 1])),
    ];
  });
  const where = (test) => [...nodes].flatMap(([id, node]) => (test(node) ? [id] : []));
  return {
    nodes: [...nodes.values()].map(({ row }) => row),
    elements: [{ type: "S8R", set: "shell", connectivity }],
    nodeSets: {
      start: where(({ station }) => station === 0),
      end: where(({ station }) => station === 2 * along),
      sides: where(({ line }) => line === 0 || line === 2 * rows),
    },
  };
}

export const STEEL = { yieldStress: 355, youngsModulus: 210_000 };

/** 800 x 800 x 14, simply supported, with 100 MPa of compression. */
export function squarePlate(rest = {}, count = 4) {
  return {
    mesh: sweptMesh(
      [
        [0, 0],
        [800, 0],
      ],
      { length: 800, along: count, across: count },
    ),
    material: STEEL,
    sections: [{ thickness: 14 }],
    supports: [
      { set: "start", fix: ["ux", "uz"] },
      { set: "end", fix: ["uz"] },
      { set: "sides", fix: ["uz"] },
      { set: [1], fix: ["uy"] },
    ],
    constraints: [{ equal: { set: "end", freedom: "ux" } }],
    loads: [pushed(1400)],
    imperfection: { amplitude: 4 },
    ...rest,
  };
}

export const pushed = (force) => ({ set: "end", edgeForce: [-force, 0, 0] });

/** A square box 400 x 10 on ball joints, under 6000 kN. */
export function boxColumn(length, rest = {}, fineness = 1) {
  const corners = [
    [-200, -200],
    [200, -200],
    [200, 200],
    [-200, 200],
  ];
  const mesh = sweptMesh(corners, { length, along: (fineness * length) / 250, across: 2 * fineness, isClosed: true });
  const [foot, head] = [100_001, 100_002];
  return {
    mesh: { ...mesh, nodes: [...mesh.nodes, [foot, 0, 0, 0], [head, length, 0, 0]] },
    material: STEEL,
    sections: [{ thickness: 10 }],
    constraints: [{ rigid: { set: "start", reference: foot } }, { rigid: { set: "end", reference: head } }],
    supports: [
      { set: [foot], fix: ["ux", "uy", "uz", "rx"] },
      { set: [head], fix: ["uy", "uz"] },
    ],
    loads: [{ set: [head], force: [-6e6, 0, 0] }],
    ...rest,
  };
}
