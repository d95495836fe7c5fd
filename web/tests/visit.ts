// Using the page as a person does, and reading what it shows.

import assert from "node:assert/strict";

import type { BrowserContextOptions, Page } from "playwright-core";

import { program, serve } from "./site";

export const site = await serve();

/** Runs `steps` on the page. Any error in it, and any request to another place, fails the test. */
export async function visit(command: string, steps: (page: Page) => Promise<void>, options: BrowserContextOptions = {}): Promise<void> {
  const context = await site.browser.newContext(options);
  const [page, faults] = [await context.newPage(), [] as string[]];
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on("request", (request) => request.url().startsWith(site.address) || /^(data|blob):/.test(request.url()) || faults.push(request.url()));
  try {
    await page.goto(`${site.address}#${encodeURIComponent(command)}`);
    await settled(page);
    await steps(page);
  } finally {
    await context.close();
  }
  assert.deepEqual(faults, []);
}

export async function settled(page: Page): Promise<void> {
  await page.waitForSelector("#panel[aria-busy=false]");
}

export async function text(page: Page, selector: string): Promise<string> {
  await settled(page);
  return (await page.textContent(selector)) ?? "";
}

export async function commandIn(page: Page): Promise<string> {
  await settled(page);
  return page.evaluate(() => decodeURIComponent(location.hash.slice(1)));
}

/** Does what moves to another entry of the history, and waits until the page has heard of it. */
export async function travel(page: Page, command?: string): Promise<void> {
  await page.evaluate((line) => new Promise((moved) => {
    addEventListener("popstate", moved, { once: true });
    if (line === undefined) history.back();
    else location.hash = encodeURIComponent(line);
  }), command);
}

/** The core on the page is the program's, for the command in the address. */
export async function assertSame(page: Page): Promise<void> {
  const [shown, command] = [await text(page, "#source"), await commandIn(page)];
  assert.ok(shown.length > 500 && shown === program(command).text, command);
}

export async function openGroups(page: Page): Promise<void> {
  for (const group of await page.locator("details:not([open], [hidden]) > summary").elementHandles()) await group.click();
}
