import { clipCases } from './clip-cases.js';
import { Context, type Cases, type LineHost } from './context.js';
import { controlCases } from './control-cases.js';
import { mixerCases } from './mixer-cases.js';
import { sourceCases } from './source-cases.js';
import { targetCases } from './target-cases.js';
import { timelineCases } from './timeline-cases.js';

export type { LineHost } from './context.js';

export interface LineCase {
  name: string;
  /** What the host must have for this case. `run` fails on a host that lacks it. */
  needs: ('record' | 'feed' | 'canBlock' | 'cannotBlock')[];
  /** Rejects with the broken expectation. Closes the lines it opened. */
  run(host: LineHost): Promise<void>;
}

const groups: Record<string, Cases> = {
  Clip: clipCases,
  SourceDataLine: sourceCases,
  TargetDataLine: targetCases,
  Controls: controlCases,
  Mixer: mixerCases,
  Timeline: timelineCases,
};

/** What every host's lines must do. It uses no test runner and no Node API, so a page can run it too. */
export const lineCases: LineCase[] = Object.entries(groups).flatMap(([group, cases]) =>
  Object.entries(cases).map(([title, body]) => ({
    name: `${group}: ${title.replace(/ \[.*\]$/, '')}`,
    needs: (/ \[(.*)\]$/.exec(title)?.[1].split(', ') ?? []) as LineCase['needs'],
    run: (host) => new Context(host).run(body),
  })),
);

/** The cases that a host with these abilities can run. */
export function lineCasesFor(abilities: { record: boolean; feed: boolean; canBlock: boolean }): LineCase[] {
  const has = { ...abilities, cannotBlock: !abilities.canBlock };
  return lineCases.filter(({ needs }) => needs.every((need) => has[need]));
}
