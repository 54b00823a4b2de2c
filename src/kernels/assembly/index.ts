export { factorPanels } from "./factor";
export { strainProducts } from "./products";
export { substitute } from "./substitute";
