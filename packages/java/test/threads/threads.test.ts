import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Thread } from 'sampled/java';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { BROWSER_NEEDS, launchChromium } from '#support/browser.js';
import { describeWith } from '#support/needs.js';
import { scratchFolder } from '#support/paths.js';
import { bundle, runOnPage } from '#support/source-programs.js';
import { CASES } from './cases.js';

const folder = scratchFolder();
// Without stack traces Chromium knows no more of an await than Firefox does.
const NO_STACK_TRACES = `Object.defineProperty(Error, 'stackTraceLimit', { get: () => 0, set() {} })`;

describe('on Node', () => {
  it.each(Object.keys(CASES))('%s', async (title) => {
    const [seen, expected] = await CASES[title]();
    expect(seen).toEqual(expected);
  });

  it('a call in place of a function is named', () => {
    expect(() => new Thread((async () => {})() as never)).toThrow('pass the function without calling it');
  });
});

describeWith(BROWSER_NEEDS, 'on a page', () => {
  let browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser?.close());

  describe.each([
    ['with async stack traces', '', /^$/],
    ['without them', NO_STACK_TRACES, /from elsewhere|starves/],
  ])('%s', (_, prelude, unsupported) => {
    const titles = Object.keys(CASES).filter((title) => !unsupported.test(title));
    let results;
    beforeAll(async () => {
      const program = `
        import { CASES } from ${JSON.stringify(join(import.meta.dirname, 'cases.ts'))};
        ${prelude};
        const results = {};
        for (const title of ${JSON.stringify(titles)}) results[title] = await CASES[title]();
        globalThis.result = results;`;
      results = await runOnPage(browser, program, folder);
    });

    it.each(titles)('%s', (title) => expect(results[title][0]).toEqual(results[title][1]));
  });

  it.each([
    [
      'says so once where it loses a thread',
      NO_STACK_TRACES,
      [expect.stringMatching(/thread "fetcher" .*await blockOn/)],
    ],
    ['says nothing where it can follow the thread', '', []],
  ])('%s', async (_, prelude, messages) => {
    const program = `
      import { Thread } from 'sampled/java';
      ${prelude};
      const messages = [];
      console.error = (_, message) => messages.push(message);
      for (const [name, body] of [['sleeper', () => Thread.sleep(1)], ['fetcher', () => fetch('/program.js')], ['second', () => fetch('/program.js')]]) {
        const thread = new Thread(body, name);
        thread.start();
        await thread.join();
      }
      globalThis.result = messages;`;
    expect(await runOnPage(browser, program, folder)).toEqual(messages);
  });

  it('the end of main leaves daemon threads running, and runs no hook', async () => {
    const program = `
      import { runMain, Runtime, Thread } from 'sampled/java';
      const log = [];
      Runtime.getRuntime().addShutdownHook(new Thread(() => log.push('hook')));
      runMain(() => {
        const main = Thread.currentThread();
        const music = new Thread(async () => {
          await main.join();
          await Thread.sleep(20);
          globalThis.result = [...log, 'music'];
        });
        music.setDaemon(true);
        music.start();
      });`;
    expect(await runOnPage(browser, program, folder)).toEqual(['music']);
  });

  it('System.exit runs the hooks and stops the threads, and another program can run', async () => {
    const program = `
      import { runMain, Runtime, Thread } from 'sampled/java';
      const log = [];
      let tickCount = 0;
      const run = (main) => new Promise((resolve) => runMain(() => {
        const ticker = new Thread(async () => { for (;; tickCount++) await Thread.sleep(1); });
        ticker.setDaemon(true);
        ticker.start();
        Runtime.getRuntime().addShutdownHook(new Thread(async () => {
          await Thread.sleep(5);
          log.push('hook');
          setTimeout(resolve, 20);
        }));
        return main();
      }));
      await run(() => Runtime.getRuntime().exit(log.push(Thread.currentThread().getName())));
      await run(() => log.push(Runtime.getRuntime().exit(1)));
      const before = tickCount;
      await Thread.sleep(20);
      globalThis.result = [log, before > 0, tickCount - before];`;
    expect(await runOnPage(browser, program, folder)).toEqual([['main', 'hook', 'hook'], true, 0]);
  });
});

it.each(['Thread', 'synchronized', 'CountDownLatch'])(
  'a page that imports %s gets no pools, queues or locks',
  async (name) => {
    const script = await bundle(`import { ${name} } from 'sampled/java'; console.log(${name})`, folder, 'browser');
    expect(readFileSync(script, 'utf8')).not.toMatch(
      /awaitTermination|remainingCapacity|newCondition|thenApply|MICROSECONDS/,
    );
  },
);
