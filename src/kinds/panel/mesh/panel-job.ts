// A panel is only a way of writing a job.
import { CONSTANT, RISING } from "../../../model/amplitude.js";
import type { Kinematics } from "../../../model/element.js";
import {
  type Job,
  linearStage,
  preloadStage,
  type Stage,
  type StageMonitor,
  type StaticStage,
} from "../../../model/job.js";
import type { Loading, Structure, Term } from "../../../model/structure.js";
import { length, unit } from "../../../model/vectors.js";
import { baysOf, isLoadedInPlane, nominalYieldFactor, stressesAt, widestSpan } from "../panel.js";
import { surfaceAxes } from "./geometry.js";
import type { PanelMesh } from "./mesh-panel.js";

/** In elastic displacements at nominal yield. They locate first yield, where the curve is straight enough for longer ones. */
const INCREMENTS = { initial: 0.05, largest: 0.1, relative: 0.05 };

/** A weld compression beyond this yields the plating long before its peak. Each plastic increment adds an error, so they shorten. */
const HEAVY_WELD_STRESS = 0.2;

/** A smaller dip of the load is no collapse, unless the load never recovers. */
const FIRST_PEAK_DROP = 0.03;

/** The plastic strain is averaged over this share of a sub-panel's shorter side, which is more than an element. */
const STRAIN_RADIUS = 0.2;

function jobOf({ panel, ends }: PanelMesh, structure: Structure, stages: readonly Stage[]): Job {
  const { title, defaults, warnings, analysis } = panel;
  const reportedSets = new Map([
    ["HELD", ends[0].nodes],
    ["LOADED", ends[1].nodes],
  ]);
  return { title, structure, stages, bifurcation: analysis.bifurcation, reportedSets, defaults, warnings };
}

/** With no axial load, the curve shows how far the sides move: together under a transverse stress, or along each other under shear. */
function sideDisplacement({ panel, edgeLoads }: PanelMesh): Term[] {
  const { transverse, shear } = stressesAt(panel, 1);
  const sideForce =
    Math.max(Math.abs(transverse), Math.abs(shear)) *
    panel.thickness *
    panel.length *
    panel.cell.spans *
    panel.cell.bays;
  return edgeLoads.loads.flatMap((load): Term[] =>
    load.kind === "force"
      ? [
          {
            node: load.node,
            kind: "translation",
            direction: unit(load.vector),
            coefficient: length(load.vector) / sideForce,
          },
        ]
      : [],
  );
}

/** Under a pressure alone, it shows the deflection of the plating furthest from its supports. */
function platingDeflection({ panel, grid: { places } }: PanelMesh): Term[] {
  const { from, to, held } = baysOf(panel).reduce((widest, bay) => (bay.span > widest.span ? bay : widest));
  const crest = held[0] === held[1] ? (from + to) / 2 : held[0] ? to : from;
  const distances = places.map(({ x, y, height }) => Math.hypot(x - panel.length / 2, y - crest, height));
  const node = distances.indexOf(distances.reduce((least, distance) => Math.min(least, distance)));
  const { normal } = surfaceAxes(panel, places[node]);
  return [{ node, kind: "translation", direction: normal, coefficient: Math.sign(panel.load.pressure) }];
}

function curveDisplacement(mesh: PanelMesh): Term[] {
  const { panel } = mesh;
  if (isLoadedInPlane(panel)) return panel.load.axial === 0 ? sideDisplacement(mesh) : mesh.shortening();
  return panel.analysis.type === "collapse" ? platingDeflection(mesh) : mesh.shortening();
}

/** `scale` is the panel's factor at the stage's factor of 1. */
function monitorOf(mesh: PanelMesh, scale = 1): StageMonitor {
  const force = scale * mesh.edgeLoads.force;
  return {
    load: force / mesh.panel.cell.bays,
    displacement: curveDisplacement(mesh),
    platenForces: { HELD: [force, 0, 0], LOADED: [-force, 0, 0] },
  };
}

function pressureStages(mesh: PanelMesh, kinematics: Kinematics): StaticStage[] {
  const loads = mesh.pressure(RISING);
  return loads.length > 0 && isLoadedInPlane(mesh.panel)
    ? [preloadStage({ supports: mesh.supports, loads }, kinematics, "the lateral pressure")]
    : [];
}

/** The edge loads grow, while the pressure is held. With none, the pressure grows. */
function edgeLoading(mesh: PanelMesh, scale = 1): Loading {
  const amplitude = { start: 0, slope: scale };
  const edgeLoads = mesh.edgeLoads.loads.map((load) => ({ ...load, amplitude }));
  return {
    supports: mesh.supports,
    loads: [...edgeLoads, ...mesh.pressure(isLoadedInPlane(mesh.panel) ? CONSTANT : amplitude)],
  };
}

/** Takes one imperfect shape of the panel past its peak, or only until it has carried the factor that is `enough`. */
export function collapseJob(mesh: PanelMesh, structure: Structure, enough?: number): Job {
  const { panel } = mesh;
  const { stepScale, maxSteps, shortening } = panel.analysis;
  const strainLimit = {
    strain: panel.analysis.strainLimit,
    radius: STRAIN_RADIUS * Math.min(panel.length, widestSpan(panel)),
  };
  // The stage reaches nominal yield at a factor of 1, whatever the size of the load's fractions.
  const scale = nominalYieldFactor(panel);
  // Flat plating snaps from one pattern of buckles to another, and goes on. A curved panel that snaps has collapsed.
  const firstPeak = panel.analysis.endsAtFirstPeak
    ? { drop: FIRST_PEAK_DROP, byYielding: !panel.curvature }
    : undefined;
  const collapse: StaticStage = {
    ...edgeLoading(mesh, scale),
    type: "static",
    kinematics: "finite",
    control: "displacement",
    increments: {
      initial: INCREMENTS.initial * stepScale,
      largest: INCREMENTS.largest * stepScale * (1 - Math.max(panel.residualCompression - HEAVY_WELD_STRESS, 0)),
      relative: INCREMENTS.relative * stepScale,
      smallest: 1e-6,
    },
    toleranceScale: Math.min(stepScale, 1) ** 2,
    endFactor: Infinity,
    untilCollapse: {
      displacement: shortening,
      factor: enough ?? panel.analysis.enough,
      firstPeak,
    },
    maxSteps,
    duration: scale,
    monitor: monitorOf(mesh, scale),
  };
  const stages = [...pressureStages(mesh, "finite"), collapse].map((stage) => ({ ...stage, strainLimit }));
  return { ...jobOf(mesh, structure, stages), isPrestressedShape: panel.imperfection.state === "after-welding" };
}

/** The perfect panel's buckling modes, with the weld stress and the pressure as preloads. */
export function bucklingJob(mesh: PanelMesh, modes: number): Job {
  return jobOf(mesh, mesh.perfect, [
    ...pressureStages(mesh, "small"),
    { ...edgeLoading(mesh), type: "buckling", modes },
  ]);
}

/** The modes under the edge loads alone, from which imperfections are made. */
export function modeShapeJob(mesh: PanelMesh, modes: number): Job {
  const { perfect, supports, edgeLoads } = mesh;
  const elements = perfect.elements.map((element) => ({ ...element, initialStress: undefined }));
  return jobOf(mesh, { ...perfect, elements }, [{ type: "buckling", modes, supports, loads: edgeLoads.loads }]);
}

/** The perfect, elastic panel under its pressure and its edge loads at nominal yield. */
export function linearJob(mesh: PanelMesh): Job {
  const loads = [...mesh.edgeLoads.loads, ...mesh.pressure(RISING)];
  return jobOf(mesh, mesh.perfect, [{ ...linearStage({ supports: mesh.supports, loads }), monitor: monitorOf(mesh) }]);
}
