/**
 * The text that a quotation stands for in a pattern for numbers, dates or messages. Two apostrophes stand for one.
 * @param quoted - what lies between the quotation's apostrophes, or undefined for two apostrophes outside any quotation.
 */
export function quotedText(quoted: string | undefined): string {
  return quoted?.replaceAll("''", "'") ?? "'";
}
