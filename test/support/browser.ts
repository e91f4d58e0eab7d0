import { createReadStream, statSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, posix } from 'node:path';
import { type Browser, chromium, type Page } from 'playwright-core';
import { findProgram } from './needs.js';

/** The programs to name in `describeWith`. */
export const BROWSER_NEEDS = ['chromium'];

/** The response headers that make a page cross-origin isolated, and so give it SharedArrayBuffer. */
export const ISOLATION = {
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
};

const OFFLINE_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

export interface LaunchOptions {
  /** A private sound server's `env`. Without one, Chromium plays to nothing, on a clock of its own. */
  env?: NodeJS.ProcessEnv;
  /** Whether sound may start without a gesture. Default: true. */
  autoplay?: boolean;
  /** The answer to a request for the microphone. Default: 'allow'. */
  microphone?: 'allow' | 'deny';
}

/** Starts the headless Chromium on PATH. Call it in `beforeAll`, and its `close` in `afterAll`. */
export function launchChromium({ env, autoplay = true, microphone = 'allow' }: LaunchOptions = {}) {
  return chromium.launch({
    executablePath: findProgram('chromium'),
    env,
    ignoreDefaultArgs: env ? ['--mute-audio'] : [],
    args: [
      ...OFFLINE_FLAGS,
      `--autoplay-policy=${autoplay ? 'no-user-gesture-required' : 'document-user-activation-required'}`,
      microphone === 'allow' ? '--use-fake-ui-for-media-stream' : '--deny-permission-prompts',
      ...(env ? [] : ['--disable-audio-output', '--use-fake-device-for-media-stream']),
    ],
  });
}

export interface ServeOptions {
  /** Sent with every response. */
  headers?: Record<string, string>;
  /** Paths that are answered by code. */
  routes?: Record<string, (request: IncomingMessage, response: ServerResponse) => void>;
}

/** Serves a folder on loopback. A missing `NAME.html` is a blank page that runs the module `NAME.js`. */
export async function serve(folder: string, { headers = {}, routes = {} }: ServeOptions = {}) {
  const server = createServer((request, response) => {
    const path = posix.normalize(decodeURIComponent(request.url!.split('?')[0])).replace(/\/$/, '/index.html');
    response.setHeaders(new Map(Object.entries(headers)));
    if (Object.hasOwn(routes, path)) return routes[path](request, response);
    const file = statSync(join(folder, path), { throwIfNoEntry: false });
    response.setHeader('content-type', MEDIA_TYPES[extname(path)] ?? 'application/octet-stream');
    if (file?.isFile()) {
      createReadStream(join(folder, path)).pipe(response.setHeader('content-length', file.size));
    } else if (path.endsWith('.html')) {
      const script = `${posix.basename(path, '.html')}.js`;
      response.end(`<!doctype html><meta charset="utf-8"><script type="module" src="${script}"></script><body>`);
    } else {
      response.writeHead(path === '/favicon.ico' ? 204 : 404).end();
    }
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
}

/** Opens a page in a profile of its own. `errors` collects its uncaught errors, and `logs` its console. */
export async function openPage(browser: Browser, url: string, prepare?: (page: Page) => unknown) {
  const page = await browser.newPage();
  const errors: string[] = [];
  const logs: string[] = [];
  page.on('pageerror', (error) => errors.push(String(error)));
  page.on('console', (message) => logs.push(message.text()));
  await prepare?.(page);
  await page.goto(url);
  return { page, errors, logs };
}

/** Evaluates an expression without the user activation that Playwright's own calls give a page. */
export async function evaluateWithoutGesture(page: Page, expression: string) {
  const session = await page.context().newCDPSession(page);
  const { result, exceptionDetails } = await session.send('Runtime.evaluate', {
    expression,
    awaitPromise: true,
    returnByValue: true,
  });
  await session.detach();
  if (exceptionDetails) throw new Error(exceptionDetails.exception?.description ?? exceptionDetails.text);
  return result.value;
}
