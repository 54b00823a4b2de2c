/** The build defines it. */
declare const CRUMPLE_BUILD: string | undefined;

/** The package's version and, after a plus sign, a digest of its source: equal builds give equal results. */
export const BUILD: string = typeof CRUMPLE_BUILD === "string" ? CRUMPLE_BUILD : "unbundled";
