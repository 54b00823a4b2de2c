// Runs a panel with each imperfect shape that its model allows, and keeps the weakest.

import { addModes } from "../../../analysis/mode-imperfection.js";
import type { AnalyzeOptions } from "../../../analysis/options.js";
import type { Result, Solution } from "../../../analysis/results/result.js";
import { CANCELLED } from "../../../analysis/run.js";
import type { Structure } from "../../../model/structure.js";
import type { SolverContext } from "../../../solvers/equilibrium.js";
import { shortNumber } from "../../../writing/short-number.js";
import type { PanelMesh } from "../mesh/mesh-panel.js";
import { collapseJob, modeShapeJob } from "../mesh/panel-job.js";
import { lengthOf, mayBuckle, type Panel } from "../panel.js";
import { refuse } from "../resolve/checks.js";
import { type ShapedMesh, shapePlating } from "./default-shape.js";
import { type HeldRun, runToFirstPeak } from "./held-run.js";
import { type PanelRun, runPanelJob } from "./panel-runs.js";
import { leadsToTry, type Multipliers, product, signsToTry } from "./signs.js";

interface Attempt extends PanelRun {
  sizes: Multipliers;
  /** If it was ended early: the factor that it is known to carry. */
  carries?: number;
}

/** An attempt that may still be under way. */
interface Contender {
  number: number;
  held: HeldRun;
  strength: number;
}

function ratioOf({ solution }: PanelRun): number | null {
  return solution.result.ultimate?.ratio ?? null;
}

/** A run that stopped short of a peak may hide the lower strength, so it counts as the weakest. */
function strengthOf(run: PanelRun): number {
  return ratioOf(run) ?? (run.stop ? -Infinity : Infinity);
}

function weakestOf(attempts: readonly Attempt[]): Attempt {
  return attempts.reduce((least, attempt) => (strengthOf(attempt) < strengthOf(least) ? attempt : least));
}

/** The defaults, with a minus sign on those that govern reversed, and the imperfection that leads. */
function signedDefaults({ defaults, imperfection }: Panel, sizes: Multipliers): Result["defaults"] {
  const reversed = (["plate", "stiffener"] as const)
    .filter((name) => sizes[name] < 0)
    .map((name) => `imperfection.${name}`);
  const leader = imperfection.leadInTurn.find((name) => Math.abs(sizes[name]) === 1);
  return {
    ...defaults,
    ...Object.fromEntries(reversed.map((key) => [key, `-${defaults[key]}`])),
    ...(imperfection.leadInTurn.length > 1 && { "leading imperfection": `${leader}, with the others at 70 %` }),
  };
}

class ShapeSearch {
  private readonly attempts: Attempt[] = [];
  private readonly shapes: Multipliers[] = [];
  /** How far each attempt has come. */
  private readonly fractions: number[] = [];
  private leader: Contender | undefined;
  /** Each bow with each leading imperfection, and then the other signs. */
  private readonly openers: Multipliers[];
  private readonly otherSigns: Multipliers[];
  private readonly bowSigns: number[];

  constructor(
    private readonly shaped: ShapedMesh,
    private readonly options: AnalyzeOptions,
    private readonly context: SolverContext,
  ) {
    const signs = signsToTry(shaped);
    const [first] = signs;
    this.bowSigns = [...new Set(signs.map(({ column }) => column))];
    this.openers = leadsToTry(shaped.mesh.panel).flatMap((lead) =>
      this.bowSigns.map((column) => product(lead, { ...first, column })),
    );
    this.otherSigns = signs.slice(1).filter(({ column }) => column === first.column);
  }

  /**
   * Each bow is run just past its first peak, and then the weaker with the other signs, which end as soon as they prove
   * stronger. Only the weakest goes on from there.
   */
  async run(): Promise<PanelRun> {
    for (const sizes of this.openers) await this.challenge(sizes);
    for (const { plate, stiffener } of this.otherSigns) {
      const led = this.shapes[this.leader?.number ?? 0];
      const sizes = {
        column: led.column,
        plate: plate * Math.abs(led.plate),
        stiffener: stiffener * Math.abs(led.stiffener),
      };
      await this.challenge(sizes, this.leader?.strength);
    }
    if (this.leader) await this.end(this.leader, true);
    await this.reopen();
    return this.conclude();
  }

  private get mayGoOn(): boolean {
    return this.leader?.strength !== -Infinity && !this.options.signal?.aborted;
  }

  private async challenge(sizes: Multipliers, enough?: number): Promise<void> {
    const { leader } = this;
    if (leader && !this.mayGoOn) return;
    const challenger = await this.start(this.shapes.push(sizes) - 1, enough);
    this.leader = leader && leader.strength <= challenger.strength ? leader : challenger;
    if (leader) await this.end(this.leader === leader ? challenger : leader, false, enough);
  }

  /** The weakest may have gone on to a higher peak. An attempt that was ended below that must then be run in full. */
  private async reopen(): Promise<void> {
    const { attempts } = this;
    for (let number = 0; number < attempts.length && !this.options.signal?.aborted; number++) {
      const least = Math.min(...attempts.filter(({ carries }) => carries === undefined).map(strengthOf));
      if ((attempts[number].carries ?? Infinity) < least) await this.end(await this.start(number), true);
    }
  }

  private get runs(): number {
    return this.openers.length + this.otherSigns.length;
  }

  private bowOf({ column }: Pick<Multipliers, "column">): number {
    const { panel } = this.shaped.mesh;
    return column * lengthOf(panel, panel.imperfection.column);
  }

  private structureOf(sizes: Multipliers): Structure {
    const { mesh, plating, buckled } = this.shaped;
    const { panel } = mesh;
    const structure = mesh.imperfect(this.bowOf(sizes), plating, { plate: sizes.plate, tilt: sizes.stiffener });
    const weights = panel.imperfection.modes.map(({ mode, amplitude }) => ({
      mode,
      amplitude: lengthOf(panel, amplitude),
    }));
    return buckled && weights.length > 0 ? addModes(structure, buckled, { weights }) : structure;
  }

  private async start(number: number, enough?: number): Promise<Contender> {
    const { options, runs, fractions, shaped } = this;
    const onStep: AnalyzeOptions["onStep"] = (point, { fraction }) => {
      fractions[number] = Math.max(fractions[number] ?? 0, fraction);
      options.onStep?.(point, { run: number + 1, runs, fraction: fractions.reduce((sum, own) => sum + own) / runs });
    };
    const job = collapseJob(shaped.mesh, this.structureOf(this.shapes[number]), enough);
    const held = await runToFirstPeak((atPeak) =>
      runPanelJob(shaped.mesh, job, { ...options, onStep, atPeak }, this.context),
    );
    return { number, held, strength: held.firstPeak ?? strengthOf(await held.finish(true)) };
  }

  private async end({ number, held }: Contender, goesOn: boolean, enough?: number): Promise<void> {
    const run = await held.finish(goesOn);
    const carries = goesOn ? undefined : (held.firstPeak ?? (strengthOf(run) === Infinity ? enough : undefined));
    this.attempts[number] = { ...run, sizes: this.shapes[number], carries };
    this.fractions[number] = 1;
  }

  private conclude(): PanelRun {
    const { attempts, bowSigns, shaped } = this;
    const weakest = weakestOf(attempts);
    const { result } = weakest.solution;
    result.defaults = { ...signedDefaults(shaped.mesh.panel, weakest.sizes), ...shaped.defaults };
    result.warnings.unshift(...(shaped.warnings ?? []));
    const buckling = shaped.buckled?.result.buckling ?? shaped.buckling;
    if (buckling) {
      // The modes that the imperfection was made from.
      const count = Math.max(1, ...shaped.mesh.panel.imperfection.modes.map(({ mode }) => mode));
      const { factors, stresses } = buckling;
      result.buckling = { factors: factors.slice(0, count), stresses: stresses.slice(0, count) };
    }
    if (bowSigns.length > 1) {
      result.columnBows = bowSigns.map((column) => {
        const own = attempts.filter(({ sizes }) => Math.sign(sizes.column) === column);
        const least = own.length > 0 ? weakestOf(own) : undefined;
        return { bow: this.bowOf(least?.sizes ?? { column }), ratio: least ? ratioOf(least) : null };
      });
    }
    const stopped = attempts.find(({ stop }) => stop);
    if (stopped) {
      const which = bowSigns.length > 1 ? ` (with the column bow ${shortNumber(this.bowOf(stopped.sizes))} mm)` : "";
      Object.assign(result, { status: "stopped", reason: `${stopped.stop?.message}${which}` });
    } else if (attempts.length < this.runs) Object.assign(result, { status: "stopped", reason: CANCELLED });
    return weakest;
  }
}

export function shapePanel(panel: Panel, options: AnalyzeOptions, context: SolverContext): Promise<ShapedMesh> {
  return shapePlating(panel, options, (mesh, count) => buckle(mesh, count, options, context));
}

async function buckle(
  mesh: PanelMesh,
  count: number,
  { helpers }: AnalyzeOptions,
  context: SolverContext,
): Promise<Solution> {
  return (await runPanelJob(mesh, modeShapeJob(mesh, count), { helpers }, context)).solution;
}

export async function runWeakestShape(
  panel: Panel,
  options: AnalyzeOptions,
  context: SolverContext,
): Promise<PanelRun> {
  const { modes } = panel.imperfection;
  if (modes.length > 0 && !mayBuckle(panel))
    refuse(
      "imperfection.modes",
      "a load of tension or of pressure alone has no buckling modes. Give imperfection.plate instead, or check such cases in a model of their own",
    );
  const shaped = await shapePanel(panel, options, context);
  if (modes.length > 0)
    shaped.buckled = await buckle(shaped.mesh, Math.max(...modes.map(({ mode }) => mode)), options, context);
  return new ShapeSearch(shaped, options, context).run();
}
