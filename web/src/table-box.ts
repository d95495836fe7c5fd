// The field for a code of the user's own: a text with line numbers, a file to pick, and what was read from it.

import type { Value } from "./command";
import { button, make } from "./dom";
import { type Edits, FieldView } from "./field";
import type { Field, Reason } from "./protocol";

async function textOf(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2).join()];
  return new TextDecoder(encoding).decode(bytes);
}

/** Whether less than half of `before` is left at the two ends of `after`. */
function isReplaced(before: string, after: string): boolean {
  const most = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < most && before[start] === after[start]) start++;
  while (start + end < most && before.at(-1 - end) === after.at(-1 - end)) end++;
  return 2 * (start + end) < before.length;
}

export class TableBox extends FieldView {
  private readonly numbers = make("pre", { class: "numbers", "aria-hidden": "true" });
  private readonly read = make("p", { id: "read", role: "status" });
  private readonly actions = make("div", { class: "actions" });
  private readonly box = this.control as HTMLTextAreaElement;
  private text = this.box.value;
  private faultyLine: number | undefined;
  /** The text has come whole, so the box may go to a fault without getting in the way of typing. */
  private isFresh = false;

  /** `replaced` is called before an edit that puts in another text, to which the earlier one's settings do not belong. */
  constructor(
    field: Field,
    value: Value | undefined,
    edits: Edits,
    private readonly replaced: () => void,
  ) {
    super(field, value, edits);
    const [frame, picker] = [make("div", { class: "frame" }), make("input", { type: "file", hidden: "" })];
    this.box.replaceWith(frame);
    frame.append(this.numbers, this.box);
    const pick = button("Pick a file…", picker.click.bind(picker));
    this.element.append(picker, make("div", { class: "reading" }, pick, make("div", { tabindex: "0" }, this.read, this.error, this.actions)));
    this.box.placeholder = "000\n001\n011\n010\n…";
    this.box.onscroll = this.number.bind(this);
    picker.onchange = async () => {
      const file = picker.files?.[0];
      if (!file) return;
      this.box.value = await textOf(file);
      // Otherwise the browser would not report the same file again.
      picker.value = "";
      this.take(true, false);
    };
    requestAnimationFrame(this.number.bind(this));
  }

  showRead(read: string | null): void {
    this.read.textContent = read ? `${read.replace(/^r/, "R")}.` : "";
  }

  showActions(actions: HTMLElement[]): void {
    const line = this.faultyLine;
    this.actions.replaceChildren(...actions, ...(line ? [button(`Go to line ${line}`, this.reveal.bind(this))] : []));
  }

  override showReasons(reasons: Reason[]): void {
    super.showReasons(reasons);
    this.faultyLine = reasons.find((it) => it.line)?.line ?? undefined;
    if (this.isFresh) this.scrollToFault();
    this.isFresh = false;
    this.number();
  }

  override reveal(): void {
    super.reveal();
    if (!this.faultyLine) return;
    const lines = this.box.value.split("\n", this.faultyLine);
    const end = lines.join("\n").length;
    this.box.setSelectionRange(end - (lines.at(-1)?.length ?? 0), end);
    this.scrollToFault();
  }

  protected override report(isTyped: boolean): void {
    this.take(isReplaced(this.text, this.box.value), isTyped);
  }

  private take(isAnother: boolean, isTyped: boolean): void {
    this.isFresh = isAnother || this.box.value.length > this.text.length + 1;
    this.text = this.box.value;
    if (isAnother) this.replaced();
    this.number();
    super.report(isTyped);
  }

  private get lineHeight(): number {
    return parseFloat(getComputedStyle(this.box).lineHeight) || 20;
  }

  private scrollToFault(): void {
    if (this.faultyLine) this.box.scrollTop = (this.faultyLine - this.box.rows / 2) * this.lineHeight;
  }

  /** Only the lines that are in sight get a number, since there may be 100,000. */
  private number(): void {
    const [above, lines] = [Math.floor(this.box.scrollTop / this.lineHeight), this.box.value.split("\n").length];
    const shown = Array.from({ length: Math.min(this.box.rows + 2, lines - above) }, (_, i) => above + i + 1);
    const column = make("span", {}, ...shown.map((line) => make(line === this.faultyLine ? "mark" : "span", {}, String(line))));
    column.style.marginTop = `${above * this.lineHeight - this.box.scrollTop}px`;
    this.numbers.replaceChildren(column);
  }
}
