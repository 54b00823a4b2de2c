import { test } from "vitest";
import { JOINTS, mergedCheck, patchCheck, seededTie, TIE_MEASURES, TIED_TYPES } from "../verification/ties.js";
import { expectChecks, expectWithin } from "./support.js";

const TIES = Array.from({ length: JOINTS.length * TIED_TYPES.length }, (_, number) => seededTie(number)).filter(
  // The others take longer, and are left to the verification.
  ({ joint, type }) => joint !== "face to face" || type === "S8R",
);

test.each(TIES)("$type, tied $joint, passes the patch test", async (tie) => expectChecks([await patchCheck(tie)]));

test.each(TIES.filter(({ type, joint }) => type === (joint === "face to face" ? "S8R" : "S4")))(
  "$type, tied $joint, bends and buckles as in one piece, whichever surface is named first",
  async (tie) => {
    const checks = [await mergedCheck(tie, "deflection"), await mergedCheck(tie, "buckling")];
    expectChecks(checks);
    expectWithin(
      await TIE_MEASURES.deflection({ ...tie, isPlateFirst: !tie.isPlateFirst }, false),
      checks[0].value,
      1e-9,
    );
  },
);
