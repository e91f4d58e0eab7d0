// Compares two API reports. In a report, blank lines separate the entry points' lists of exports and the declarations.

const DECLARATION = /\b(class|interface|namespace|function|const|let|type|enum) [\w$]+/;

/** Each part's lines, by a title such as `entry point core` or `class Clip`. A function's overloads are one part. */
function partsOf(report: string): Map<string, string[]> {
  const parts = new Map<string, string[]>();
  const [, ...blocks] = report.trim().split('\n\n'); // The first is the report's heading.
  for (const block of blocks) {
    const lines = block.split('\n');
    const [first] = lines;
    const title = first.startsWith('// ') ? `entry point ${first.slice(3)}` : (DECLARATION.exec(first)?.[0] ?? first);
    parts.set(title, [...(parts.get(title) ?? []), ...lines]);
  }
  return parts;
}

/** One message for each export, declaration or line of a declaration that the released report has and today's lacks. */
export function lossesSince(releasedReport: string, currentReport: string): string[] {
  const current = partsOf(currentReport);
  const losses: string[] = [];
  for (const [title, releasedLines] of partsOf(releasedReport)) {
    const unmatched = current.get(title);
    if (!unmatched) {
      losses.push(`The released ${title} is gone`);
      continue;
    }
    for (const line of releasedLines) {
      const index = unmatched.indexOf(line);
      // A line can occur twice, as in two members of a union, and then both must stay.
      if (index >= 0) unmatched.splice(index, 1);
      else losses.push(`The released ${title} has lost \`${line.trim()}\``);
    }
  }
  return losses;
}
