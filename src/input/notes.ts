/** A column that is carried to the results, and changes no model. */
export function isNote(column: string): boolean {
  return /^\s*(name|notes?|remarks?|comments?|description|note\..*)\s*$/i.test(column);
}
