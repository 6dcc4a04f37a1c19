import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, type Browser } from 'playwright-core';

export const launchChromium = () =>
  chromium.launch({
    executablePath: (process.env.PATH ?? '')
      .split(delimiter)
      .map((folder) => join(folder, 'chromium'))
      .find((file) => existsSync(file)),
    // Chromium refuses to start as root with its sandbox on.
    chromiumSandbox: process.getuid?.() !== 0,
  });

/** Opens a file offline, and notes every error, dialog and request for anything else. */
export async function openPage(browser: Browser, file: string) {
  const url = pathToFileURL(file).href;
  const page = await browser.newPage({ offline: true });
  const problems: string[] = [];
  page.on('console', (message) => problems.push(message.text()));
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('request', (request) => request.url() === url || problems.push(request.url()));
  page.on('dialog', (dialog) => {
    problems.push(dialog.message());
    void dialog.dismiss();
  });
  await page.goto(url);
  return { page, problems };
}
