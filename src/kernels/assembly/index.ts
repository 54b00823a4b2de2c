export { factorPanels } from "./factor";
export { strainProducts } from "./products";
export { measureShell } from "./shell/geometry";
export { addShellStressStiffness, shellStiffness } from "./shell/stiffness";
export { linearShellStrains, shellForce } from "./shell/variation";
export { backwardPanels, forwardPanels } from "./substitute";
