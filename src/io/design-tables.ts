import type { CapacityResult, CaseResult, SizeResult } from "../design/results.js";
import { STRESS_NAMES } from "../kinds/panel/resolve/load-cases.js";
import { csvTable, textCell } from "./tables.js";

const LOADS = [...STRESS_NAMES, "pressure"] as const;
const IMPERFECTIONS = ["halfWaves", "halfWavesAcross", "plate", "column", "stiffener"] as const;

export function casesTable(cases: readonly CaseResult[]): string {
  return csvTable(
    [
      ...["name", ...LOADS, "status", "passed", "usage", "bucklingUsage"],
      ...LOADS.map((name) => `capacity.${name}`),
      ...["limit", "failureMode"],
      ...IMPERFECTIONS.map((name) => `imperfection.${name}`),
      "remarks",
    ],
    cases.map(
      ({
        name,
        load,
        status,
        passed,
        usage,
        bucklingUsage,
        capacity,
        limit,
        failureMode,
        imperfection,
        reason,
        warnings,
      }) => [
        textCell(name),
        ...LOADS.map((key) => load[key]),
        ...[status, String(passed), usage ?? "", bucklingUsage ?? ""],
        ...LOADS.map((key) => capacity?.[key] ?? ""),
        ...[limit ?? "", failureMode ?? ""],
        ...IMPERFECTIONS.map((key) => imperfection[key] ?? ""),
        textCell([reason ?? [], warnings].flat().join("; ")),
      ],
    ),
  );
}

/** It can be read back as a table of load cases. */
export function capacityTable({ points, pressure }: CapacityResult): string {
  return csvTable(
    LOADS,
    points.map(({ axial, transverse, shear }) => [axial, transverse, shear, pressure]),
  );
}

export function trialsTable({ key, trials }: SizeResult): string {
  return csvTable(
    [key, "passed", "usage", "governing"],
    trials.map(({ value, passed, usage, governing = "" }) => [
      typeof value === "string" ? textCell(value) : value,
      String(passed),
      usage ?? "",
      textCell(governing),
    ]),
  );
}
