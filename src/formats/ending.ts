/** With its point, and in lower case; empty if the name has none. */
export function endingOf(file: string): string {
  return /\.[^./\\]*$/.exec(file)?.[0].toLowerCase() ?? "";
}
