// A panel is only a way of writing a job.
import { CONSTANT, RISING } from "../../core/amplitude.js";
import type { Kinematics } from "../../core/element.js";
import { type Job, linearStage, preloadStage, type Stage, type StageMonitor } from "../../core/job.js";
import type { Loading, Structure } from "../../core/structure.js";
import type { PanelMesh } from "./mesh-panel.js";

/** In elastic displacements at nominal yield. They keep the curve well drawn where it is straight enough for longer ones. */
const INCREMENTS = { initial: 0.05, largest: 0.1, relative: 0.05 };

function jobOf({ panel, ends }: PanelMesh, structure: Structure, stages: readonly Stage[]): Job {
  const { title, defaults, warnings, analysis } = panel;
  const reportedSets = new Map([
    ["HELD", ends[0].nodes],
    ["LOADED", ends[1].nodes],
  ]);
  return { title, structure, stages, bifurcation: analysis.bifurcation, reportedSets, defaults, warnings };
}

function monitorOf(mesh: PanelMesh): StageMonitor {
  const { force } = mesh.edgeLoads;
  return {
    load: force,
    displacement: mesh.shortening(),
    platenForces: { HELD: [force, 0, 0], LOADED: [-force, 0, 0] },
  };
}

function pressureStages(mesh: PanelMesh, kinematics: Kinematics): Stage[] {
  const loads = mesh.pressure(RISING);
  return loads.length > 0 ? [preloadStage({ supports: mesh.supports, loads }, kinematics, "the lateral pressure")] : [];
}

/** The edge loads grow, while the pressure is held. */
function edgeLoading(mesh: PanelMesh): Loading {
  return { supports: mesh.supports, loads: [...mesh.edgeLoads.loads, ...mesh.pressure(CONSTANT)] };
}

/** Takes one imperfect shape of the panel past its peak. */
export function collapseJob(mesh: PanelMesh, structure: Structure): Job {
  const { analysis, imperfection } = mesh.panel;
  const { stepScale, maxSteps, shortening } = analysis;
  const collapse: Stage = {
    ...edgeLoading(mesh),
    type: "static",
    kinematics: "finite",
    control: "displacement",
    increments: {
      initial: INCREMENTS.initial * stepScale,
      largest: INCREMENTS.largest * stepScale,
      relative: INCREMENTS.relative * stepScale,
      smallest: 1e-6,
    },
    toleranceScale: Math.min(stepScale, 1) ** 2,
    endFactor: Infinity,
    untilCollapse: { displacement: shortening },
    maxSteps,
    duration: 1,
    monitor: monitorOf(mesh),
  };
  return {
    ...jobOf(mesh, structure, [...pressureStages(mesh, "finite"), collapse]),
    isPrestressedShape: imperfection.state === "after-welding",
  };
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
