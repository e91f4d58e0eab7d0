/** The lines of a text, without their line ends. A line end after the last line starts no further one. */
export function linesOf(text: string): string[] {
  const lines = text.split(/\r\n|[\r\n]/);
  return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
}
