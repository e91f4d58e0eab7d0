// Playwright drives only its own build of Firefox. This runs Debian's, whose page sends its result back by HTTP.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { serve, type ServeOptions } from './browser.js';

/** The programs to name in `describeWith`. */
export const FIREFOX_NEEDS = ['firefox-esr'];

const PREFERENCES = {
  // With no name lookups, nothing but the test's own server is reached.
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'browser.aboutwelcome.enabled': false,
  'browser.preonboarding.enabled': false,
  'browser.startup.homepage_override.mstone': 'ignore',
  'media.autoplay.default': 0,
  'media.navigator.permission.disabled': true,
};

export interface FirefoxOptions extends ServeOptions {
  /** A private sound server's `env`. Without one, the microphone is Firefox's own test tone. */
  env?: NodeJS.ProcessEnv;
  timeoutMillis?: number;
}

const pageOf = (expression: string) => `<!doctype html><meta charset="utf-8"><body><script type="module">
  const outcome = await (async () => ({ value: await (${expression}) }))().catch((error) => ({
    error: error + '\\n' + error?.stack,
  }));
  await fetch('/firefox-outcome', { method: 'POST', body: JSON.stringify(outcome) });
</script>`;

/**
 * Serves a folder, and evaluates an expression in a page of it in a new headless Firefox. The value comes back as JSON.
 * The expression may use `await` and `import('./NAME.js')`.
 */
export async function evaluateInFirefox(folder: string, expression: string, options: FirefoxOptions = {}) {
  const { env, timeoutMillis = 110_000, headers, routes } = options;
  let settle, fail;
  const outcome = new Promise<{ value?; error? }>((resolve, reject) => ([settle, fail] = [resolve, reject]));
  const site = await serve(folder, {
    headers,
    routes: {
      ...routes,
      '/firefox.html': (_, response) => response.setHeader('content-type', 'text/html').end(pageOf(expression)),
      '/firefox-outcome': (request, response) =>
        json(request)
          .then(settle, fail)
          .finally(() => response.end()),
    },
  });

  const profile = mkdtempSync(join(tmpdir(), 'sampled-firefox-'));
  const preferences = Object.entries({ ...PREFERENCES, 'media.navigator.streams.fake': !env });
  writeFileSync(
    join(profile, 'user.js'),
    preferences.map((pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});\n`).join(''),
  );
  const firefox = spawn(
    'firefox-esr',
    ['--headless', '--no-remote', '--profile', profile, `${site.url}/firefox.html`],
    {
      env: { ...(env ?? process.env), HOME: profile },
      stdio: 'ignore',
      timeout: timeoutMillis,
    },
  );
  const exit = once(firefox, 'exit').then(
    ([code, signal]) => fail(new Error(`Firefox ended early: ${signal ?? code}`)),
    fail,
  );
  try {
    const { value, error } = await outcome;
    if (error) throw new Error(error);
    return value;
  } finally {
    firefox.kill();
    await Promise.all([exit, site.close()]);
    rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
  }
}
