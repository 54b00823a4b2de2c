import { elementMeans, FIELD_NAMES, FIELDS } from "../analysis/results/fields.js";
import { namedMeans, resultNames } from "../analysis/results/named-results.js";
import type { Frame, Solution } from "../analysis/results/result.js";
import { isSurface } from "../model/element-traits.js";
import type { Element, Structure } from "../model/structure.js";

export type Base64 = (bytes: Uint8Array) => string;

/** VTK's surface cells by corners and nodes. They number their nodes as `Shape` does. */
const SURFACE_CELLS: Record<string, number> = { "3 3": 5, "3 6": 22, "4 4": 9, "4 8": 23, "4 9": 28 };
const [VERTEX, LINE, POLY_LINE, QUADRATIC_EDGE] = [1, 3, 4, 21];

/** A surface that VTK lacks is drawn by its corners. */
function cellOf({ type, nodes }: Element): { type: number; nodes: readonly number[] } {
  const corners = type.shape.edges.length;
  if (!isSurface(type))
    return nodes.length === 3
      ? { type: QUADRATIC_EDGE, nodes: [nodes[0], nodes[2], nodes[1]] }
      : { type: [VERTEX, LINE][nodes.length - 1] ?? POLY_LINE, nodes };
  const drawn = SURFACE_CELLS[`${corners} ${nodes.length}`] ? nodes : nodes.slice(0, corners);
  return { type: SURFACE_CELLS[`${corners} ${drawn.length}`], nodes: drawn };
}

/** Writes states of one structure as VTK's XML unstructured grids, in base64. */
class GridWriter {
  private readonly geometry: string;
  private readonly nodeIds: string;
  private readonly elementIds: string;

  constructor(
    private readonly structure: Structure,
    private readonly base64: Base64,
  ) {
    const { elements, coordinates, nodeIds } = structure;
    const cells = elements.map(cellOf);
    let end = 0;
    const offsets = Int32Array.from(cells, ({ nodes }) => {
      end += nodes.length;
      return end;
    });
    this.nodeIds = this.array("nodeId", new Int32Array(nodeIds));
    this.elementIds = this.array(
      "elementId",
      Int32Array.from(elements, ({ id }) => id),
    );
    this.geometry = [
      `<Points>\n${this.array("Points", coordinates, ["x", "y", "z"])}\n</Points>\n<Cells>`,
      this.array("connectivity", new Int32Array(cells.flatMap(({ nodes }) => nodes))),
      this.array("offsets", offsets),
      this.array(
        "types",
        Uint8Array.from(cells, ({ type }) => type),
      ),
      "</Cells>",
    ].join("\n");
  }

  frame(frame: Frame): string {
    const { structure } = this;
    const named = resultNames(structure).filter((name) => !Object.hasOwn(FIELDS, name));
    return this.grid(frame.displacements, [
      ...FIELD_NAMES.map((name) => this.array(name, elementMeans(structure, frame, name), FIELDS[name].components)),
      ...named.map((name) => this.array(name.replace(/[<&"]/g, "_"), namedMeans(structure, frame, name))),
    ]);
  }

  grid(displacements: Float32Array, cellArrays: readonly string[] = []): string {
    return `<?xml version="1.0"?>
<VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian" header_type="UInt32">
<UnstructuredGrid>
<Piece NumberOfPoints="${this.structure.nodeIds.length}" NumberOfCells="${this.structure.elements.length}">
<PointData Vectors="displacement">
${this.array("displacement", displacements, ["x", "y", "z"])}
${this.nodeIds}
</PointData>
<CellData>
${[...cellArrays, this.elementIds].join("\n")}
</CellData>
${this.geometry}
</Piece>
</UnstructuredGrid>
</VTKFile>
`;
  }

  /** The data follow their length in bytes. */
  private array(
    name: string,
    values: Float64Array | Float32Array | Int32Array | Uint8Array,
    components: readonly string[] = [],
  ): string {
    const bytes = new Uint8Array(4 + values.byteLength);
    new DataView(bytes.buffer).setUint32(0, values.byteLength, true);
    bytes.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), 4);
    const type = values[Symbol.toStringTag].replace("Array", "").replace("Uint", "UInt");
    const named = components.map((component, index) => ` ComponentName${index}="${component}"`).join("");
    const shape = components.length > 1 ? ` NumberOfComponents="${components.length}"${named}` : "";
    return `<DataArray type="${type}" Name="${name}"${shape} format="binary">${this.base64(bytes)}</DataArray>`;
  }
}

function collection(entries: readonly { time: number; file: string }[]): string {
  const lines = entries.map(({ time, file }) => `<DataSet timestep="${time}" part="0" file="${file}"/>`);
  return `<?xml version="1.0"?>\n<VTKFile type="Collection" version="0.1">\n<Collection>\n${lines.join("\n")}\n</Collection>\n</VTKFile>\n`;
}

/** The files that a collection lists, if it is one that `vtkFiles` wrote. */
export function filesInCollection(text: string): string[] {
  const entries = [...text.matchAll(/timestep="(\d+)" part="0" file="((?:step|mode)-\d{4,}\.vtu)"/g)].map(
    ([, time, file]) => ({ time: Number(time), file }),
  );
  return collection(entries) === text ? entries.map(({ file }) => file) : [];
}

/** A file for each frame and each buckling mode, as [name, text]. Their time is the step's or the mode's number, since the load may fall. */
export function* vtkFiles({ structure, frames, modes, result }: Solution, base64: Base64): Generator<[string, string]> {
  const writer = new GridWriter(structure, base64);
  const numbered = (prefix: string, time: number): { time: number; file: string } => ({
    time,
    file: `${prefix}-${String(time).padStart(4, "0")}.vtu`,
  });
  const hasPath = result.path.length > 0 || modes.length === 0;
  const steps = hasPath ? frames.map(({ step }) => numbered("step", step)) : [];
  const shapes = modes.map((_, index) => numbered("mode", index + 1));
  for (const [index, { file }] of steps.entries()) yield [file, writer.frame(frames[index])];
  for (const [index, { file }] of shapes.entries())
    yield [file, writer.grid(new Float32Array(modes[index].displacements))];
  if (hasPath && shapes.length > 0) yield ["modes.pvd", collection(shapes)];
  yield ["result.pvd", collection(hasPath ? steps : shapes)];
}
