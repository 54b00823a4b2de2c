/** Sizes far above real use, beyond which input is refused before memory is spent on it. */
export const LIMITS = {
  fileBytes: 256 * 2 ** 20,
  yamlBytes: 32 * 2 ** 20,
  /** Once it is unpacked. */
  workbookBytes: 64 * 2 ** 20,
  nesting: 32,
  yamlAliases: 1000,
  elements: 500_000,
  nodes: 2_000_000,
  steps: 100_000,
  modes: 200,
  loadCases: 100_000,
  cases: 1_000_000,
} as const;
