import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
/** Without these, Chromium calls its maker's hosts at every start. */
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

const onPath = (names: string[]) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

function installChromium(): string | undefined {
  if (process.getuid?.() !== 0 || !onPath(['apt-get'])) return undefined;
  // Test files run side by side, and apt-get allows one at a time.
  const apt =
    'apt-get -qq update && apt-get -qq -y --no-install-recommends install chromium fonts-liberation';
  execSync(`flock /run/lock/headwise-chromium sh -c '${apt}'`, {
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  return onPath(NAMES);
}

/** Found or installed as this file loads, which no test's timeout covers. */
const browserPath = process.env.CHROME_PATH || (onPath(NAMES) ?? installChromium());
if (!browserPath)
  throw new Error('The browser tests need Chromium or Chrome: install one, or set CHROME_PATH.');

export const launchBrowser = () => chromium.launch({ executablePath: browserPath, args: QUIET });

/**
 * A headless page with its own cookies and storage, in a `shared` browser or a new one.
 * `problems` collects console errors, and requests to any other server, which are not sent.
 */
export async function openPage(origin: string, shared?: Browser) {
  const browser = shared ?? (await launchBrowser());
  const page = await browser.newPage({ baseURL: origin, viewport: { width: 1366, height: 768 } });
  page.setDefaultTimeout(90_000);
  const problems: string[] = [];
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('websocket', (socket) => {
    if (new URL(socket.url()).host !== new URL(origin).host) problems.push(`A socket to ${socket.url()}`);
  });
  await page.route(
    (url) => url.protocol.startsWith('http') && url.origin !== origin,
    (route) => {
      problems.push(`A request to ${route.request().url()}`);
      return route.abort();
    },
  );
  return { page, problems, close: () => (shared ? page : browser).close() };
}
