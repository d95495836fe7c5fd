// The built site in a folder of a plain file server, a browser, and the program to compare with.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, extname, join } from "node:path";

import { type Browser, chromium, firefox } from "playwright-core";
import { split } from "shlex";

export const SITE = "../target/web";
const FOLDER = "/some/folder/";
const TYPES: Record<string, string> = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript" };

export interface Site {
  address: string;
  browser: Browser;
  close: () => Promise<void>;
}

function browserPath(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const paths = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) => folders.map((it) => join(it, name)));
  const found = process.env.CHROMIUM ?? paths.find((path) => existsSync(path));
  if (!found) throw new Error("chromium is not on PATH: install it, or set CHROMIUM to its path");
  return found;
}

export async function serve(): Promise<Site> {
  const server = createServer((request, response) => {
    const path = new URL(request.url ?? "", "http://localhost").pathname;
    const name = path === FOLDER ? "index.html" : path.startsWith(FOLDER) ? path.slice(FOLDER.length) : "";
    readFile(join(SITE, name)).then(
      (bytes) => response.writeHead(200, { "content-type": TYPES[extname(name)] ?? "application/octet-stream" }).end(bytes),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  // From 1.65 on, Playwright sends a command that Firefox 153 does not know.
  const browser = await (process.env.FIREFOX
    ? firefox.launch({ channel: "moz-firefox", executablePath: process.env.FIREFOX })
    : chromium.launch({ executablePath: browserPath(), args: ["--disable-gpu"] }));
  const close = async (): Promise<void> => {
    await browser.close();
    server.close();
  };
  return { address: `http://127.0.0.1:${(server.address() as AddressInfo).port}${FOLDER}`, browser, close };
}

/** What the program prints, and its message if it refuses. */
export function program(command: string): { text: string; message: string } {
  const run = spawnSync(process.env.LOOPLESS ?? "../target/debug/loopless", split(command), { encoding: "utf8", maxBuffer: 1 << 26 });
  if (run.error) throw run.error;
  return { text: run.stdout, message: run.stderr.replace(/^error: /, "").split("\n\n")[0]?.trim() ?? "" };
}
