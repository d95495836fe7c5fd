// The generator's answers as elements.

import { make, table } from "./dom";
import type { Facts, Lesson, Measured, Module, Pictures, Text, Words } from "./protocol";

const LINES_IN_A_BLOCK = 200;
/** A longer number is shown rounded. */
const LONGEST_NUMBER = 21;
/** A picture that would have to be smaller than this scrolls instead. */
const SMALLEST_SCALE = 0.9;

export function showText(target: HTMLElement, { html, text }: Text): void {
  if (html !== undefined) {
    // The highlighter has escaped the text.
    target.innerHTML = html;
    return;
  }
  // The browser lays out only the blocks that are in sight.
  const blocks = text.match(new RegExp(`(?:[^\\n]*\\n|[^\\n]+$){1,${LINES_IN_A_BLOCK}}`, "g")) ?? [];
  target.replaceChildren(...blocks.map((block) => make("span", { class: "lines" }, block)));
}

function fact(name: string, value: (Node | string)[], ...detail: (Node | string)[]): HTMLElement {
  return make("div", {}, make("dt", {}, name), make("dd", {}, ...value), make("dd", { class: "detail" }, ...detail));
}

function figures({ other_digits, logic_cells, block_rams, mhz, past_rating_mhz, chip }: Measured): HTMLElement {
  const rating = past_rating_mhz === null ? "" : `, whose clock network is rated for ${past_rating_mhz} MHz`;
  const rams = block_rams ? `${block_rams} block RAM${block_rams > 1 ? "s" : ""}, ` : "";
  return fact(
    other_digits === null ? "Measured for this core" : `Measured for the same core with ${other_digits} digits`,
    [`${logic_cells.toLocaleString("en")} logic cells, ${rams}${mhz} MHz`],
    `nextpnr's estimate for the ${chip}${rating}`,
  );
}

/** To three figures. The number may be too large for a float, but its first digits are not. */
function rounded(number: string): (Node | string)[] {
  const [figures = "", carry] = Number(`${number.slice(0, 1)}.${number.slice(1, 16)}`).toExponential(2).split("e");
  return [`${figures} × 10`, make("sup", {}, String(number.length - 1 + Number(carry)))];
}

export function summary({ words, measured, synth }: Facts): HTMLElement[] {
  const count =
    words.length > LONGEST_NUMBER
      ? fact("Words", rounded(words), "The view Words has the exact number")
      : fact("Words", [BigInt(words).toLocaleString("en")], "A core gives one on each clock");
  const command = make("code", { tabindex: "0" }, `loopless synth ${synth}`);
  return [count, measured ? figures(measured) : fact("Size and clock rate: not measured for this core. This command measures them:", [], command)];
}

function portsOf({ name, latency, ports }: Module): HTMLElement[] {
  const about = latency === undefined ? "the core" : latency ? `a decoder that takes ${latency} clock${latency > 1 ? "s" : ""}` : "a decoder without a clock";
  const rows = ports.map((it) => [make("code", {}, it.name), it.direction, make("code", {}, it.type), it.meaning]);
  return [make("h2", {}, make("code", {}, name), `, ${about}`), table(["Port", "Direction", "Type", "Meaning"], rows)];
}

export function ports(facts: Facts): HTMLElement[] {
  return [...facts.modules.flatMap(portsOf), make("h2", {}, "An instantiation"), make("pre", {}, facts.instantiation)];
}

export function words({ rows, is_mirrored }: Words, count: string): HTMLElement[] {
  const width = Math.max(...rows.flatMap((row) => row.digits.map(([digit]) => String(digit).length)));
  const word = (digits: [number, boolean][]): HTMLElement => {
    const shown = make("code");
    for (const [digit, hasChanged] of digits) {
      const text = String(digit).padStart(width);
      shown.append(hasChanged ? make("mark", {}, text) : text, " ");
    }
    shown.normalize();
    return shown;
  };
  const cells = rows.map((row) => [make("code", {}, row.rank), word(row.digits), make("code", {}, row.port)]);
  const key = `The ${is_mirrored ? "fastest" : "slowest"} digit is on the left, and the one that has just changed is marked.`;
  const list = make("div", { class: "scrolls words", tabindex: "0" }, table(["Rank", "Word", "The port, in hexadecimal"], cells));
  return [make("p", { class: "key" }, key), list, make("h2", {}, "The number of words"), make("pre", {}, count.replace(/.{80}/g, "$&\n"))];
}

/** As images, in which no script can run. */
export function pictures({ pictures: all }: Pictures, ...alts: string[]): HTMLElement {
  const picture = (svg: string, i: number): HTMLElement => {
    const root = /<svg[^>]*>/.exec(svg)?.[0] ?? "";
    const [width = "", height = "", focus = ""] = ["width", "height", "data-focus"].map((name) => new RegExp(` ${name}="([^"]*)"`).exec(root)?.[1]);
    const image = make("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt: alts[i] ?? "", width, height, decoding: "sync" });
    image.style.minWidth = `${SMALLEST_SCALE * Number(width)}px`;
    return make("div", { class: "scrolls picture", tabindex: "0", "data-focus": focus }, image);
  };
  return make("div", { class: "pictures" }, ...all.map(picture));
}

export function lesson(answer: Lesson): HTMLElement[] {
  const { title, source, rule, parts, caption, terms } = answer;
  const sentence = (text: string, i: number): HTMLElement => make("li", parts.includes(i) ? { "aria-current": "step" } : {}, make("span", {}, text));
  return [
    make("h2", { class: "title" }, title, " ", make("small", {}, source)),
    make("ol", { class: "rule" }, ...rule.map(sentence)),
    make("p", { id: "caption", role: "status" }, caption),
    pictures(answer, "The algorithm's state", "The words so far, as a path"),
    make("dl", { class: "terms" }, ...terms.map(([term, meaning]) => make("div", {}, make("dt", {}, term), make("dd", {}, meaning)))),
  ];
}

/** The digits of a long code that move are far to one side. */
export function scrollToWhatMoves(view: HTMLElement): void {
  for (const box of view.querySelectorAll<HTMLElement>(".scrolls")) {
    const mark = box.querySelector("mark")?.getBoundingClientRect();
    const place = mark ? mark.left - box.getBoundingClientRect().left : Number(box.dataset.focus ?? 0) * box.scrollWidth;
    if (place > 0.85 * box.clientWidth) box.scrollLeft = place - 0.7 * box.clientWidth;
  }
}
