// Builds a mesh model's materials and sections, and gives them to its elements.

import { formatKey, type KeyPath, refuse } from "../../errors.js";
import { buildMaterial } from "../../input/build-material.js";
import type { Notes } from "../../input/defaults.js";
import type { Registry } from "../../input/registry.js";
import { DEFAULT_POISSON, DEFAULT_YOUNGS_MODULUS, resolveSteel } from "../../input/steel.js";
import { elasticPart } from "../../materials/derived.js";
import type { Material } from "../../materials/material.js";
import { DEFAULT_POINTS, materialsOf, type Section } from "../../materials/section.js";
import type { ElementType } from "../../model/element.js";
import { isLayered, sectionProblem } from "../../model/element-traits.js";
import type { Vector } from "../../model/vectors.js";
import type { NamedMesh } from "./named-mesh.js";
import { readProperties } from "./properties.js";
import type { MeshModel } from "./schema.js";

type Description = MeshModel["sections"][number];

const LARGEST_EXPANSION = 0.01;
const SHELL_KEYS = ["thickness", "layers", "points", "offset"] as const;

export class SectionBuilder {
  private readonly named = new Map<string, Material>();
  private readonly expansions = new Map<Material, Vector>();
  private readonly unnamed: Material | undefined;

  /** Linear and buckling analyses leave out yielding. */
  constructor(
    private readonly model: MeshModel,
    private readonly yields: boolean,
    private readonly registry: Registry,
    private readonly notes: Notes,
  ) {
    for (const [name, description] of Object.entries(model.materials ?? {}))
      this.named.set(name, this.buildMaterial(description, ["materials", name]));
    const names = this.named.size > 0 ? [...this.named.keys()] : Object.keys(registry.materials);
    if (model.material) this.unnamed = this.buildMaterial(model.material, ["material"]);
    else if (names.length === 1) this.unnamed = this.findMaterial(names[0], []);
  }

  /** By element. A section with properties passes over the shells of its set, and one with a thickness over all else. */
  async assign(mesh: NamedMesh): Promise<Map<number, Section>> {
    const sections = new Map<number, Section>();
    for (const [index, description] of this.model.sections.entries()) {
      const key = ["sections", index];
      const isShell = description.properties === undefined;
      const lack = isShell
        ? 'are no shells. Give the section their "properties"'
        : 'are shells. Give the section a "thickness" in place of "properties"';
      const members = mesh.suitableElements(
        description.set,
        [...key, "set"],
        (type) => isLayered(type) === isShell,
        lack,
      );
      const layered = isShell ? this.layeredSection(description, key) : undefined;
      const byType = new Map<ElementType, Section>();
      for (const element of members) {
        const { type } = mesh.cells[element];
        const section = layered ?? byType.get(type) ?? (await this.ownSection(type, description, key));
        byType.set(type, section);
        sections.set(element, section);
      }
    }
    return sections;
  }

  expansionOf(section: Section): Vector | undefined {
    if (this.expansions.size === 0) return undefined;
    const [first, ...others] = materialsOf(section).map((material) => this.expansions.get(material));
    if (others.some((other) => String(other) !== String(first)))
      refuse(
        ["sections"],
        "the layers of one section must have the same expansion. Make each layer a shell of its own, with an offset",
      );
    return first;
  }

  private buildMaterial({ expansion, ...description }: NonNullable<MeshModel["material"]>, key: KeyPath): Material {
    const { defaults, warnings } = this.notes;
    if (description.youngsModulus === undefined)
      defaults[formatKey([...key, "youngsModulus"])] = DEFAULT_YOUNGS_MODULUS;
    if (description.poisson === undefined) defaults[formatKey([...key, "poisson"])] = DEFAULT_POISSON;
    if (description.yieldStress === undefined && this.yields)
      defaults[formatKey([...key, "yieldStress"])] = "none (elastic)";
    const material = buildMaterial(resolveSteel(description, key, warnings), this.yields, this.registry);
    const [along, across = along] = [expansion ?? 0].flat();
    if (Math.max(Math.abs(along), Math.abs(across)) > LARGEST_EXPANSION)
      warnings.push(
        `${formatKey([...key, "expansion"])} is a strain for one degree, and is very large. Steel has 1.2e-5`,
      );
    if (along !== 0 || across !== 0) this.expansions.set(material, [along, across, 0]);
    return material;
  }

  private findMaterial(name: string | undefined, key: KeyPath): Material {
    if (name === undefined)
      return this.unnamed ?? refuse(key, 'has no material. Name one here, or give the model a "material"');
    const known = this.named.get(name);
    if (known) return known;
    const own = this.registry.materialAt(name, [...key, "material"], [...this.named.keys()]);
    const material = this.yields ? own : elasticPart(own);
    this.named.set(name, material);
    return material;
  }

  private layeredSection({ thickness, material, layers, points, offset }: Description, key: KeyPath): Section {
    if (layers && thickness !== undefined) refuse(key, "has both a thickness and layers. Give one of them");
    if (layers) {
      const each = points ?? (layers.length === 1 ? DEFAULT_POINTS : 3);
      return {
        offset,
        layers: layers.map((layer, index) => ({
          thickness: layer.thickness,
          points: layer.points ?? each,
          material: this.findMaterial(layer.material ?? material, [...key, "layers", index]),
        })),
      };
    }
    const depth = thickness ?? refuse([...key, "thickness"], "is required, but missing");
    return { offset, layers: [{ thickness: depth, points, material: this.findMaterial(material, key) }] };
  }

  private async ownSection(type: ElementType, description: Description, key: KeyPath): Promise<Section> {
    const form = type.section ?? { properties: {} };
    const spare = SHELL_KEYS.find((name) => description[name] !== undefined);
    if (spare) refuse([...key, spare], `is for shells. What describes a ${type.name} goes under "properties"`);
    if (description.material !== undefined && !form.needsMaterial)
      refuse([...key, "material"], `has no effect on a ${type.name}. Remove it`);
    const section: Section = {
      layers: [],
      properties: await readProperties(form, description.properties ?? {}, [...key, "properties"]),
      material: form.needsMaterial ? this.findMaterial(description.material, key) : undefined,
      isLinear: !this.yields,
    };
    const problem = sectionProblem(type, section);
    return problem ? refuse([...key, "properties"], problem) : section;
  }
}
