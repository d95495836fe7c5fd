// The page in headless Chromium, against the program.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import axe from "axe-core";
import type { BrowserContextOptions, Page } from "playwright-core";

import { SITE, program, serve } from "./site";

const site = await serve();

/** Runs `steps` on the page. Any error in it, and any request to another place, fails the test. */
async function visit(command: string, steps: (page: Page) => Promise<void>, options: BrowserContextOptions = {}): Promise<void> {
  const context = await site.browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
  const [page, faults] = [await context.newPage(), [] as string[]];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on("request", (request) => request.url().startsWith(site.address) || request.url().startsWith("data:") || faults.push(request.url()));
  await page.goto(`${site.address}#${encodeURIComponent(command)}`);
  await settled(page);
  await steps(page);
  await context.close();
  assert.deepEqual(faults, []);
}

async function settled(page: Page): Promise<void> {
  await page.waitForSelector("#panel[aria-busy=false]");
}

async function text(page: Page, selector: string): Promise<string> {
  await settled(page);
  return (await page.textContent(selector)) ?? "";
}

function commandIn(page: Page): Promise<string> {
  return page.evaluate(() => decodeURIComponent(location.hash.slice(1)));
}

async function follow(page: Page, command: string): Promise<void> {
  await page.evaluate((line) => new Promise((moved) => {
    addEventListener("hashchange", moved, { once: true });
    location.hash = encodeURIComponent(line);
  }), command);
}

/** The core on the page is the program's, for the command in the address. */
async function assertSame(page: Page): Promise<void> {
  const [shown, command] = [await text(page, "#source"), await commandIn(page)];
  assert.ok(shown.length > 500 && shown === program(command).text, command);
}

async function values(page: Page, selector: string): Promise<string[]> {
  return (await page.$$eval(`${selector} option`, (all) => all.map((it) => (it as HTMLOptionElement).value))).filter(Boolean);
}

await test("every code, job and algorithm gives the program's text in both languages", () =>
  visit("", async (page) => {
    const codes = await values(page, "#code");
    assert.deepEqual(codes, program("codes").text.match(/^[a-z-]+(?= --)/gm));
    for (const [selector, all] of [["#code", codes], ["#job", await values(page, "#job")]] as const) {
      for (const value of all) {
        await page.selectOption(selector, value);
        await assertSame(page);
        const verb = (await commandIn(page)).startsWith("vhdl") ? "verilog" : "vhdl";
        await page.check(`input[value=${verb}]`);
        await assertSame(page);
      }
    }
    await follow(page, "verilog reflected --radix 3 --digits 4");
    for (const algorithm of ["algorithm-h", "bucharest++", "work-ahead"]) {
      await page.selectOption("#flag-algorithm", algorithm);
      await assertSame(page);
    }
  }));

await test("ranks past 32 bits and long shapes are as in the program", () =>
  visit("verilog reflected --radix 5 --digits 64 --skip 2^100+12345 --count 2^70 --delta --lanes 2", async (page) => {
    await assertSame(page);
    for (const shape of ["bell --digits 64 --skip 2^200", "half-growing --digits 9 --max 70 --skip 2^40", "combinations --n 999 --k 9 --skip 2^50", "reflected --radix 65536 --digits 1024"]) {
      await follow(page, `vhdl ${shape}`);
      await assertSame(page);
    }
  }));

// Sizes and counts have 32 bits in WebAssembly, and 64 in the program.
const LARGEST = [
  "reflected --radix 65536 --digits 3",
  "reflected --radices 65536,65536,65535,2047 --delta --outer",
  "reflected --radix 65536 --digits 3 --programmable",
  "reflected --radix 65536 --digits 4 --wrap --reversible",
  "reflected --radix 65536 --digits 1024 --algorithm compact",
  "modular --radix 65536 --digits 5",
  "max-right --radix 65536 --digits 5",
  "half-growing --digits 40 --max 65535",
  "fully-growing --digits 40 --max 32767",
  "combinations --n 65536 --k 40",
  "permutations --digits 200",
  "bell --digits 100",
  "catalan --digits 100 --k 600",
];

await test("the largest shapes have the program's core and words, and a plot", () =>
  visit("", async (page) => {
    for (const core of LARGEST) {
      await page.click("#tab-");
      await follow(page, `verilog ${core}`);
      await assertSame(page);
      await page.click("#tab-words");
      await page.fill("#rank", "2^33");
      const shape = core.replace(/ --(delta|programmable|wrap|algorithm).*/, "");
      const listed = program(`list ${shape} --skip 2^33+1 --count 1`).text.trim();
      assert.ok(listed && (await text(page, "#view")).replace(/ +/g, " ").includes(listed), core);
      await page.click("#tab-plot");
      await page.waitForSelector(".picture img");
    }
  }));

await test("a refusal is the program's, beside its field, and nothing typed is lost", () =>
  visit("verilog growth --digits 6 --bound '1 + zeros'", async (page) => {
    const cases = [["bound", "1 + <img src=x onerror=alert(1)>"], ["bound", "last"], ["digits", "many"], ["name", "module"], ["skip", "10^9"]] as const;
    for (const [flag, typed] of cases) {
      const before = await page.inputValue(`#flag-${flag}`);
      await page.fill(`#flag-${flag}`, typed);
      assert.equal(await text(page, `#error-${flag}`), program(await commandIn(page)).message);
      assert.deepEqual([await text(page, "#source"), await page.inputValue(`#flag-${flag}`), await page.locator("img").count()], ["", typed, 0]);
      await page.fill(`#flag-${flag}`, before);
      await assertSame(page);
    }
    await page.waitForSelector("#obstacle-mask:has-text('only combinations')");
    await page.check("#flag-mask");
    assert.match(await text(page, "#error-mask"), /only combinations has a mask/);
    await follow(page, "verilog nonesuch --digits 3");
    assert.match(await text(page, "#error"), /there is no code "nonesuch"/);
    await follow(page, "verilog table --flips @/etc/hostname");
    assert.equal(await text(page, "#source"), "");
  }));

await test("a link fills the form, and Back undoes a change", () =>
  visit("vhdl --delta bell --digits=8", async (page) => {
    assert.deepEqual([await page.inputValue("#code"), await page.inputValue("#flag-digits"), await page.isChecked("#flag-delta")], ["bell", "8", true]);
    await page.locator("#flag-max-blocks").pressSequentially("12");
    await page.click("#tab-words");
    await page.fill("#rank", "100");
    const [link, words] = [await page.evaluate(() => location.href), await text(page, "#view")];
    const listed = program("list bell --digits 8 --skip 100 --count 1").text.trim();
    assert.ok(words.includes(listed) && (await page.locator("mark").count()) === 16);
    await page.goBack();
    await page.goBack();
    await page.goBack();
    await assertSame(page);
    assert.equal(await page.inputValue("#flag-max-blocks"), "");
    await page.goto(link);
    assert.equal(await text(page, "#view"), words);
  }));

await test("the core and its bench are copied and downloaded as the program writes them", () =>
  visit("verilog permutations --digits 4 --name walker", async (page) => {
    const folder = mkdtempSync(join(tmpdir(), "loopless-"));
    program(`verilog permutations --digits 4 --name walker -o '${folder}/walker.v' --testbench`);
    for (const [tab, name] of [["#tab-", "walker.v"], ["#tab-bench", "walker_tb.v"]] as const) {
      await page.click(tab);
      await settled(page);
      const [file] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
      const written = readFileSync(join(folder, name), "utf8");
      assert.ok(file.suggestedFilename() === name && readFileSync(await file.path(), "utf8") === written, name);
      await page.click("#copy");
      assert.equal(await page.evaluate(() => navigator.clipboard.readText()), written);
    }
    rmSync(folder, { recursive: true });
  }));

await test("a table is pasted or picked", () =>
  visit("verilog table --flips 0101", async (page) => {
    await page.fill("#flag-flips", "000\n001\n111\n");
    assert.match(await text(page, "#error-flips"), /line 3: 111 differs in 2 bits from 001/);
    const words = program("list reflected --radix 2 --digits 12 --skip 5 --format compact").text;
    await page.setInputFiles("input[type=file]", { name: "code.txt", mimeType: "text/plain", buffer: Buffer.from(`\ufeff${words}`, "utf16le") });
    await page.waitForFunction(() => location.hash.includes("--first%20000000000111"));
    await assertSame(page);
  }));

await test("each algorithm steps forwards and back", () =>
  visit("verilog bell --digits 4", async (page) => {
    await page.click("#tab-state");
    await settled(page);
    const labels = await page.locator(".demonstrations button").allTextContents();
    assert.ok(labels.includes("reflected: bucharest") && labels.includes("reflected: algorithm-h") && labels.includes("fully-growing: loopless"));
    for (const label of labels) {
      const pictures = [];
      for (const button of [page.getByText(label, { exact: true }), page.locator("#after"), page.locator("#before")]) {
        await button.click();
        await settled(page);
        pictures.push(await page.getAttribute(".picture img", "src"));
      }
      assert.ok(pictures[0] !== pictures[1] && pictures[0] === pictures[2], label);
    }
  }));

await test("a newer request ends one that would take minutes", () =>
  visit("verilog bell --digits 4", async (page) => {
    await follow(page, "verilog growth --family order-d --d 60 --digits 1024 --lanes 4096");
    await page.waitForTimeout(200);
    assert.equal(await page.getAttribute("#panel", "aria-busy"), "true");
    await page.selectOption("#code", "catalan");
    await page.fill("#flag-lanes", "");
    await assertSame(page);
  }));

async function violations(page: Page): Promise<string[]> {
  await page.evaluate(axe.source);
  const results = await page.evaluate(() => (window as unknown as { axe: typeof axe }).axe.run());
  return results.violations.map((it) => `${it.id}: ${it.nodes.map((node) => node.target.join()).join(" ")}`);
}

for (const [colorScheme, width] of [["light", 1400], ["dark", 360]] as const) {
  await test(`every view is accessible from the keyboard, in ${colorScheme} at ${width} pixels`, () =>
    visit("verilog reflected --radix 3 --digits 3 --count 9", async (page) => {
      await page.focus("#tab-");
      for (let tab = 0; tab < 7; tab++) {
        await settled(page);
        assert.deepEqual(await violations(page), []);
        assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
        await page.keyboard.press("ArrowRight");
      }
      assert.equal(await page.getAttribute("#tab-", "aria-selected"), "true");
      await page.evaluate(() => document.querySelector("label[for=code]")?.remove());
      assert.match((await violations(page)).join(), /select-name/);
    }, { colorScheme, viewport: { width, height: 800 } }));
}

await test("the site is under 2 MB compressed", () => {
  const sizes = readdirSync(SITE).map((name) => gzipSync(readFileSync(join(SITE, name))).length);
  assert.ok(sizes.length >= 5 && sizes.reduce((sum, size) => sum + size) < 2e6);
});

await site.close();
