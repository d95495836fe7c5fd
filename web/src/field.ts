// One flag's label, control and note. The note keeps its size whatever it says, so no field ever moves.

import { type Value, withoutCommas } from "./command";
import { make } from "./dom";
import type { Field, Reason } from "./protocol";

export interface Edits {
  /** With `isTyped`, more keys may follow. */
  changed: (flag: string, value: Value | undefined, isTyped: boolean) => void;
  /** The user has left a field that they typed into. */
  finished: () => void;
}

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

function controlFor({ flag, kind, choices, usual }: Field): Control {
  const attributes = { id: `flag-${flag}`, name: flag, "aria-describedby": `error-${flag} obstacle-${flag} help-${flag}` };
  const typed = { ...attributes, spellcheck: "false", autocapitalize: "off" };
  if (kind === "switch") return make("input", { ...attributes, type: "checkbox" });
  if (kind === "data") return make("textarea", { ...typed, rows: "8", wrap: "off" });
  if (kind !== "choice") return make("input", typed);
  const options = choices.map(([name, meaning]) => new Option(meaning ? `${name}: ${meaning}` : name, name));
  return make("select", attributes, ...(usual === null ? [new Option("Work it out", "")] : []), ...options);
}

export class FieldView {
  readonly element: HTMLElement;
  protected readonly control: Control;
  protected readonly error: HTMLElement;
  private readonly obstacle: HTMLElement;

  constructor(
    readonly field: Field,
    value: Value | undefined,
    protected readonly edits: Edits,
  ) {
    const { flag, kind, label, help } = field;
    this.control = controlFor(field);
    this.error = make("p", { class: "error", id: `error-${flag}`, role: "alert" });
    this.obstacle = make("p", { class: "obstacle", id: `obstacle-${flag}` });
    const name = make("label", { for: this.control.id }, label, " ", make("code", {}, `--${flag}`));
    const note = make("div", { class: "note" }, make("p", { class: "help", id: `help-${flag}` }, help), this.obstacle, this.error);
    this.element = make("div", { class: `field ${kind}` }, ...(kind === "switch" ? [this.control, name] : [name, this.control]), note);
    this.show(value);
    const isTyped = kind !== "switch" && kind !== "choice";
    this.control.oninput = () => {
      this.report(isTyped);
    };
    if (isTyped) this.control.onchange = edits.finished;
  }

  show(value: Value | undefined): void {
    const { control, field } = this;
    const factor = BigInt(field.factor ?? 1);
    if (control instanceof HTMLInputElement && field.kind === "switch") control.checked = value !== undefined;
    else if (typeof value !== "string") control.value = field.usual ?? "";
    else if (field.kind === "choice") control.value = value.toLowerCase();
    else control.value = factor > 1 && /^\d+$/.test(value) ? String(Number(value) / Number(factor)) : value;
  }

  get isEmpty(): boolean {
    return this.value === undefined;
  }

  /** Opens its group, and puts the keyboard's focus on it. */
  reveal(): void {
    this.element.closest("details")?.setAttribute("open", "");
    this.element.scrollIntoView({ block: "center" });
    this.control.focus();
  }

  showReasons(reasons: Reason[]): void {
    this.error.textContent = reasons.map((it) => it.message).join("\n");
    this.control.setAttribute("aria-invalid", String(reasons.length > 0));
  }

  showObstacle(obstacle?: Reason): void {
    const refused = this.field.kind === "choice" ? `Only ${this.field.usual ?? ""}` : "Not";
    this.obstacle.textContent = obstacle ? `${refused} with this core: ${obstacle.message}` : "";
  }

  protected report(isTyped: boolean): void {
    this.edits.changed(this.field.flag, this.value, isTyped);
  }

  private get value(): Value | undefined {
    const { control, field } = this;
    if (control instanceof HTMLInputElement && field.kind === "switch") return control.checked || undefined;
    if (control.value.trim() === "" || control.value === field.usual) return undefined;
    const factor = BigInt(field.factor ?? 1);
    if (field.kind !== "number" && factor === 1n) return control.value;
    const number = withoutCommas(control.value).trim();
    if (factor === 1n) return number;
    // What cannot be multiplied must not be taken as it is, so the generator gets a text that it refuses.
    return /^\d+$/.test(number) ? String(BigInt(number) * factor) : `${factor}*${number}`;
  }
}
