// The page in headless Chromium, against the program. With FIREFOX set to that browser's path, it runs there.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import axe from "axe-core";
import type { Page } from "playwright-core";

import "./form";
import { SITE, program } from "./site";
import { assertSame, commandIn, openGroups, settled, site, text, travel, visit } from "./visit";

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
    await travel(page, "verilog reflected --radix 3 --digits 4");
    await openGroups(page);
    for (const algorithm of ["algorithm-h", "bucharest++", "work-ahead"]) {
      await page.selectOption("#flag-algorithm", algorithm);
      await assertSame(page);
    }
  }));

await test("ranks past 32 bits and long shapes are as in the program", () =>
  visit("verilog reflected --radix 5 --digits 64 --skip 2^100+12345 --count 2^70 --delta --lanes 2", async (page) => {
    await assertSame(page);
    for (const shape of ["bell --digits 64 --skip 2^200", "half-growing --digits 9 --max 70 --skip 2^40", "combinations --n 999 --k 9 --skip 2^50", "reflected --radix 65536 --digits 1024"]) {
      await travel(page, `vhdl ${shape}`);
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
      await travel(page, `verilog ${core}`);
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

const skip = process.env.FIREFOX && "Firefox tells a test neither of a download nor what the clipboard has";

await test("the core and its bench are copied and downloaded as the program writes them", { skip }, () =>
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
      await page.waitForSelector("#copy:text('Copied')");
      assert.equal(await page.evaluate(() => navigator.clipboard.readText()), written);
    }
    rmSync(folder, { recursive: true });
  }, { permissions: ["clipboard-read", "clipboard-write"] }));

await test("each algorithm has its rule, and steps forwards and back", () =>
  visit("verilog bell --digits 4", async (page) => {
    await page.click("#tab-state");
    await settled(page);
    const labels = await page.locator(".lessons button").allTextContents();
    assert.ok(labels.includes("The Tower of Bucharest") && labels.length >= 9);
    for (const label of labels) {
      const pictures = [];
      for (const button of [page.locator(".lessons").getByText(label, { exact: true }), page.locator("#after"), page.locator("#before")]) {
        await button.click();
        await settled(page);
        pictures.push(await page.getAttribute(".picture img", "src"));
      }
      assert.ok(pictures[0] !== pictures[1] && pictures[0] === pictures[2], label);
      assert.ok((await text(page, ".title")).startsWith(label) && (await page.locator(".rule [aria-current]").count()) > 0, label);
    }
  }));

await test("no press is dropped, Play ends with the core's last word, and the algorithm outlasts a change", () =>
  visit("verilog reflected --radix 3 --digits 3 --skip 2 --count 12", async (page) => {
    await page.evaluate(() => {
      for (const id of ["tab-state", ...Array<string>(10).fill("after"), "before"]) document.getElementById(id)?.click();
    });
    await page.waitForSelector("#caption:text('The word is 1 2 0')");
    await page.selectOption("#drawn", "bucharest");
    await settled(page);
    await page.click("#play");
    await page.waitForSelector("#play:text('Play')");
    assert.deepEqual([await page.inputValue("#rank"), await page.getAttribute("#after", "aria-disabled")], ["13", "true"]);
    await page.fill("#flag-digits", "");
    await page.fill("#flag-digits", "4");
    assert.match(await text(page, ".title"), /^The Tower of Bucharest /);
    await page.fill("#flag-digits", "64");
    await openGroups(page);
    await page.selectOption("#flag-algorithm", "algorithm-h");
    await settled(page);
    const { shown, natural, scrolled } = await page.$eval(".picture img", (it: HTMLImageElement) => ({
      shown: it.width,
      natural: Number(it.getAttribute("width")),
      scrolled: it.parentElement?.scrollLeft ?? 0,
    }));
    assert.ok(shown > 0.8 * natural && scrolled > shown / 2, `${scrolled} of ${shown}`);
  }));

await test("with no network, a newer request ends one that would take minutes, and what is out of date is dimmed meanwhile", () =>
  visit("verilog bell --digits 4", async (page) => {
    await page.waitForSelector("#facts[aria-busy=false]");
    await page.route(`${site.address}**`, (route) => route.abort());
    await travel(page, "verilog growth --family order-d --d 60 --digits 1024 --lanes 4096");
    await page.waitForSelector("#working");
    const opacities = await page.$$eval("#facts, #source", (all) => all.map((it) => Number(getComputedStyle(it).opacity)));
    assert.ok(opacities.every((it) => it < 0.5));
    await page.selectOption("#way-lanes", { index: 0 });
    await page.selectOption("#code", "catalan");
    await assertSame(page);
  }));

await test("the ports and the instantiation follow the language, with the decoders", () =>
  visit("vhdl reflected --radices 6,5 --encoding gray --pipelined-decoder", async (page) => {
    await page.click("#tab-ports");
    const shown = await text(page, "#view");
    for (const phrase of ["std_logic_vector(5 downto 0)", "(3*j+2 downto 3*j)", "entity work.reflected_rank_pipelined"]) assert.ok(shown.includes(phrase), phrase);
    assert.ok(!shown.includes("+:"));
  }));

async function violations(page: Page): Promise<string[]> {
  await page.evaluate(axe.source);
  const results = await page.evaluate(() => (window as unknown as { axe: typeof axe }).axe.run());
  return results.violations.map((it) => `${it.id}: ${it.nodes.map((node) => node.target.join()).join(" ")}`);
}

for (const [colorScheme, width] of [["light", 1400], ["dark", 360]] as const) {
  await test(`every view is accessible from the keyboard, in ${colorScheme} at ${width} pixels`, () =>
    visit("verilog reflected --radix 3 --digits 3 --count 9", async (page) => {
      await openGroups(page);
      await page.focus("#tab-");
      for (let tab = 0; tab < 7; tab++) {
        await page.waitForSelector("#result:not(:has([aria-busy=true]))");
        assert.deepEqual(await violations(page), []);
        assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
        await page.keyboard.press("ArrowRight");
      }
      assert.equal(await page.getAttribute("#tab-", "aria-selected"), "true");
      await travel(page, "verilog table --flips '00\n11\n01\n10' --name 1");
      await settled(page);
      assert.deepEqual(await violations(page), []);
      await page.evaluate(() => document.querySelector("label[for=code]")?.remove());
      assert.match((await violations(page)).join(), /select-name/);
    }, { colorScheme, viewport: { width, height: 800 } }));
}

await test("the page is under 2 MB compressed", () => {
  const sizes = readdirSync(SITE).filter((name) => name !== "manual").map((name) => gzipSync(readFileSync(join(SITE, name))).length);
  assert.ok(sizes.length >= 5 && sizes.reduce((sum, size) => sum + size) < 2e6);
});

await site.close();
