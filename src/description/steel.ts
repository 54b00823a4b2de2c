import { formatKey, InputError, type KeyPath } from "../errors.js";
import type { MaterialDescription } from "./common-schema.js";

export const DEFAULT_YOUNGS_MODULUS = 206_000;
export const DEFAULT_POISSON = 0.3;

/** A material with its defaults filled in. A hardening table leaves out the row of first yield. */
export interface Steel {
  youngsModulus: number;
  poisson: number;
  yieldStress: number;
  hardening: number | readonly (readonly [number, number])[];
  density: number;
}

/** The yield strains of structural metals lie well inside these. */
const PLAUSIBLE_YIELD_STRAIN = [1e-4, 0.03];

/** A warning if the modulus and the yield stress seem to be in different units. */
export function unitSlip(youngsModulus: number, yieldStress: number): string | undefined {
  const strain = yieldStress / youngsModulus;
  if (!Number.isFinite(strain) || (strain > PLAUSIBLE_YIELD_STRAIN[0] && strain < PLAUSIBLE_YIELD_STRAIN[1]))
    return undefined;
  return `a Young's modulus of ${youngsModulus} beside a yield stress of ${yieldStress} gives a yield strain of ${strain.toPrecision(2)}, where steel has about 0.002. Check that both are in the same units`;
}

/** Without a yield stress, the material stays elastic. */
export function resolveSteel(material: MaterialDescription, key: KeyPath, warnings: string[]): Steel {
  const {
    youngsModulus = DEFAULT_YOUNGS_MODULUS,
    poisson = DEFAULT_POISSON,
    yieldStress = Infinity,
    hardening = 0,
    density = 0,
  } = material;
  const refuse = (message: string): InputError => new InputError({ key: [...key, "hardening"], message });
  if (hardening !== 0 && yieldStress === Infinity) throw refuse("needs a yieldStress beside it");
  if (typeof hardening !== "number") {
    const [strain, stress] = hardening[0];
    if (strain === 0 ? Math.abs(stress - yieldStress) > 1e-3 * yieldStress : stress < yieldStress) {
      throw refuse(
        `its first stress, ${stress}, does not go on from the yield stress, ${yieldStress}. Start the table at [0, ${yieldStress}]`,
      );
    }
  }
  const slip = unitSlip(youngsModulus, yieldStress);
  if (slip) warnings.push(`${formatKey(key)}: ${slip} (a plain number is in MPa)`);
  return {
    youngsModulus,
    poisson,
    yieldStress,
    density,
    hardening: typeof hardening === "number" ? hardening : hardening.filter(([strain]) => strain > 0),
  };
}
