// The form, with several mistakes in a row, and going on from each.

import assert from "node:assert/strict";
import { test } from "node:test";

import type { Page } from "playwright-core";

import { program } from "./site";
import { assertSame, commandIn, openGroups, settled, text, travel, visit } from "./visit";

function places(page: Page): Promise<string> {
  return page.$$eval("form :is(input, select, textarea)", (all) => all.map((it) => it.getBoundingClientRect().top + scrollY).join());
}

async function faulty(page: Page): Promise<string[]> {
  await settled(page);
  return page.$$eval("[aria-invalid=true]", (all) => all.map((it) => it.id.replace("flag-", "")));
}

/** Playwright would type a text of many lines one by one. */
async function paste(page: Page, content: string): Promise<void> {
  await page.$eval("textarea", (box, value) => Object.assign(box, { value }).dispatchEvent(new Event("input")), content);
}

async function pick(page: Page, content: string | Buffer): Promise<void> {
  await page.evaluate(() => document.getElementById("status")?.replaceChildren());
  await page.setInputFiles("input[type=file]", { name: "code.txt", mimeType: "text/plain", buffer: Buffer.from(content) });
  await page.waitForSelector("#status:not(:empty), #refusal:not([hidden])", { state: "attached" });
}

await test("each mistake stays at its own field, and no field moves", () =>
  visit("verilog reflected --radix 5 --digits 4", async (page) => {
    await openGroups(page);
    const before = await places(page);
    await page.fill("#flag-radix", "0");
    assert.equal(await text(page, "#error-radix"), program(await commandIn(page)).message);
    await page.fill("#flag-name", "<img src=x onerror=alert(1)>");
    await page.fill("#flag-skip", "many");
    await page.fill("#flag-digits", "0");
    assert.deepEqual(await faulty(page), ["radix", "digits", "skip", "name"]);
    assert.deepEqual([await places(page), await text(page, "#source"), await page.locator("img").count()], [before, "", 0]);
    await page.click("#reasons button:text('Name of the module')");
    await page.keyboard.press("Control+A");
    await page.keyboard.type("mine");
    await page.fill("#flag-radix", "");
    await page.fill("#flag-digits", "9");
    assert.deepEqual(await faulty(page), ["radix", "skip"]);
    await page.fill("#flag-radix", "3");
    await page.fill("#flag-skip", "12,345");
    await page.check("#flag-outer");
    await page.click("#reasons button:text('Turn on')");
    assert.equal(await commandIn(page), "verilog reflected --digits 9 --name mine --skip 12345 --radix 3 --outer --delta");
    await assertSame(page);
    await page.waitForSelector("#obstacle-xor:has-text('add --total')");
    assert.equal(await page.locator("#flag-mask").count(), 0);
  }));

await test("a link with a mistake can be mended", () =>
  visit("verilog nonesuch --digits 3", async (page) => {
    assert.match(await text(page, "#reasons"), /there is no code "nonesuch"/);
    await travel(page, "verilog bell --digits 4 --mask --radix 3");
    await page.click("#reasons button:text('Drop --radix')");
    await page.click("#reasons button:has-text('Drop “Show the subset')");
    await assertSame(page);
    await travel(page, "verilog table --flips @/etc/hostname");
    assert.equal(await text(page, "#source"), "");
  }));

await test("alternatives are one choice, and what was typed for one comes back with it", () =>
  visit("verilog reflected --radices 3,4", async (page) => {
    await page.selectOption("#way-radix", "One radix for all");
    await page.fill("#flag-radix", "7");
    await assertSame(page);
    await page.selectOption("#way-radix", "A radix each");
    assert.equal(await commandIn(page), "verilog reflected --radices 3,4");
    await page.selectOption("#code", "growth");
    for (const way of await page.locator("#way-d option").allTextContents()) {
      await page.selectOption("#way-d", way);
      await assertSame(page);
    }
    await page.fill("#flag-bound", "last + 2");
    await assertSame(page);
  }));

await test("a job asks in its own terms, and a job or a code keeps what still applies", () =>
  visit("vhdl reflected --radix 4 --digits 5 --name mine --reset async --device ecp5 --delta --outer --skip 1000 --algorithm even", async (page) => {
    const own = "--name mine --reset async --device ecp5";
    await page.selectOption("#code", "modular");
    assert.equal(await commandIn(page), `vhdl modular ${own} --radix 4 --digits 5 --delta --skip 1000`);
    await page.selectOption("#code", "fully-growing");
    assert.equal(await commandIn(page), `vhdl fully-growing --digits 4 --max 7 ${own} --delta --skip 1000`);
    await page.selectOption("#code", "bell");
    assert.equal(await commandIn(page), `vhdl bell --digits 4 ${own} --delta`);
    await page.selectOption("#job", "fifo");
    await page.getByLabel("Depth of the FIFO").fill("0x10");
    assert.deepEqual(await faulty(page), ["radices"]);
    await page.getByLabel("Depth of the FIFO").fill("1,000");
    assert.equal(await commandIn(page), `vhdl reflected --radices 2000 --encoding gray --wrap --decoder ${own}`);
    await page.reload();
    assert.equal(await page.getByLabel("Depth of the FIFO").inputValue(), "1000");
    for (const job of await page.$$eval("#job option", (all) => all.map((it) => (it as HTMLOptionElement).value))) {
      await page.selectOption("#job", job);
      const [file = "", place] = ((await page.getAttribute("#manual", "href")) ?? "").split("#");
      const manual = await page.evaluate(async (path) => (await fetch(path)).text(), file);
      assert.ok(manual.includes(place ? `id="${place}"` : "<h1"), job);
    }
  }));

await test("Back returns to each core that was finished or copied, and to no mistake", () =>
  visit("vhdl --delta bell --digits=8", async (page) => {
    assert.deepEqual([await page.inputValue("#code"), await page.inputValue("#flag-digits"), await page.isChecked("#flag-delta")], ["bell", "8", true]);
    const type = async (typed: string): Promise<void> => {
      await page.fill("#flag-digits", typed);
      await settled(page);
    };
    await type("9");
    await page.evaluate(() => document.getElementById("copy")?.click());
    await type("10");
    await page.waitForTimeout(1700);
    await type("0");
    await page.keyboard.press("Tab");
    await type("11");
    for (const digits of ["10", "9", "8"]) {
      await travel(page);
      assert.equal(await page.inputValue("#flag-digits"), digits);
      await assertSame(page);
    }
  }));

await test("a link survives Markdown", () =>
  visit("verilog growth --digits 6 --bound 1", async (page) => {
    await page.fill("#flag-bound", "2 * (1 + min(zeros, 2))");
    await assertSame(page);
    assert.match(await page.evaluate(() => location.hash), /^#[\w%-]+$/);
  }));

await test("a table keeps its text, and the link and the command have its short form", () =>
  visit("verilog table --flips 231214120103014042403431342320 --first 10000", async (page) => {
    const words = program("list reflected --radix 2 --digits 12 --skip 5 --format compact").text;
    const slip = words.replace("000101010101\n", "000101010111\n");
    await paste(page, slip);
    const line = /line (\d+)/.exec(await text(page, "#error-flips"))?.[1] ?? "";
    await page.waitForSelector(`.numbers mark:text('${line}')`);
    await page.click(".reading button:text('Go to line')");
    const selected = await page.$eval("textarea", (box) => box.value.slice(0, box.selectionEnd).split("\n").length);
    assert.equal(String(selected), line);
    await paste(page, words);
    assert.match(await text(page, "#read"), /^Read 4091 words of 12 bits/);
    assert.match(await text(page, "#command"), /^loopless verilog table --flips \w{4090} --first 000000000111$/);
    await assertSame(page);
    await page.click("#tab-words");
    await travel(page);
    assert.equal(await page.inputValue("#flag-flips"), words);

    const two = "Left code,Right\n000,000\n001,010\n011,110\n010,100\n110,101\n";
    await pick(page, two);
    await page.click(".reading button:text('Column: Left code')");
    assert.match(await text(page, "#read"), /5 words of 3 bits from the column Left code/);
    await page.fill("#flag-flips", "0101");
    await pick(page, two);
    assert.deepEqual([await page.inputValue("#flag-flips"), await page.inputValue("#flag-column")], [two, ""]);
  }));

await test("a picked file gives its own words, whichever digit is written first", () =>
  visit("verilog table --flips 0101 --fastest-first", async (page) => {
    const words = ["0110", "0111", "0011", "1011", "1001"];
    await pick(page, Buffer.from(`\ufeff${words.join("\r\n")}`, "utf16le"));
    await assertSame(page);
    const [core, command] = [await text(page, "#source"), await commandIn(page)];
    assert.equal(program(`${command.replace("verilog", "list")} --format compact`).text, `${words.join("\n")}\n`);
    await page.fill("#flag-flips", "0102");
    await pick(page, core);
    assert.equal(await text(page, "#source"), core);
  }));
