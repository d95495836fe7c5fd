// The form, built from the generator's catalogue.

import { type Command, parse, spell } from "./command";
import { byId, make, part } from "./dom";
import type { Catalogue, Field, Reason, Refusal } from "./protocol";

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** `source` names the control, so that the keys typed into one make a single step of the history. */
type Listener = (line: string, source: string) => void;

/** What a file that was picked is reported as. */
export const PICKED = "file";

async function textOf(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2).join()];
  return new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, "\n").replace(/\n?$/, "\n");
}

export class Form {
  private command: Command = { verb: "", code: "", values: new Map() };
  private readonly controls = new Map<string, [Field, Control]>();
  private readonly job = byId("job", HTMLSelectElement);
  private readonly code = byId("code", HTMLSelectElement);
  private readonly verbs = document.querySelectorAll<HTMLInputElement>("input[name=verb]");
  private builtFor: string | undefined;
  private edited: string | undefined;

  constructor(
    private readonly catalogue: Catalogue,
    private readonly changed: Listener,
  ) {
    this.job.append(new Option("Something else: choose below", ""), ...catalogue.jobs.map((it) => new Option(it.label, it.arguments)));
    this.code.append(...catalogue.codes.map((it) => new Option(it.name)));
    this.job.onchange = () => {
      if (this.job.value) this.start(this.job.value);
    };
    this.code.onchange = () => {
      const kept = [...this.command.values].filter(([flag]) => catalogue.options.some((it) => it.flag === flag && it.kind !== "switch"));
      const example = this.parse(`verilog ${catalogue.codes[this.code.selectedIndex]?.example ?? ""}`);
      this.replace({ ...example, values: new Map([...example.values, ...kept]) }, "");
    };
    for (const radio of this.verbs) {
      radio.onchange = () => {
        this.changed(spell((this.command = { ...this.command, verb: radio.value })), "");
      };
    }
    part("form").onsubmit = () => false;
  }

  /** Puts in a code with its shape and options, and keeps the language. */
  start(given: string): void {
    this.replace(this.parse(`verilog ${given}`), "");
  }

  /** Puts in the generator's own spelling of the shape, which for a table is shorter than its file. */
  respell(shape: string): void {
    const values = new Map([...this.command.values, ...this.parse(`verilog ${shape}`).values]);
    this.replace({ ...this.command, values }, PICKED + "-respelt");
  }

  /** Fills the form from a command line. */
  show(line: string): void {
    this.command = this.parse(line);
    this.edited = undefined;
    const { code, values, verb } = this.command;
    if (code !== this.builtFor) this.build(code);
    for (const radio of this.verbs) radio.checked = radio.value === verb;
    for (const [flag, [field, control]] of this.controls) {
      const value = values.get(flag);
      if (control instanceof HTMLInputElement && field.kind === "switch") control.checked = value !== undefined;
      else if (typeof value !== "string") control.value = field.usual ?? "";
      else control.value = field.kind === "choice" ? value.toLowerCase() : value;
    }
    this.showJob();
  }

  /** Shows each reason at the field that it is about, and takes the earlier ones away. */
  showRefusal(refusal: Refusal = []): void {
    const fieldOf = ({ options }: Reason): string | undefined => {
      const named = options.filter((it) => this.controls.has(it));
      return named.find((it) => it === this.edited) ?? named.find((it) => this.command.values.has(it)) ?? named[0];
    };
    const said = (flag?: string): string => refusal.filter((it) => fieldOf(it) === flag).map((it) => it.message).join("\n");
    part("error").textContent = said();
    for (const [flag, [, control]] of this.controls) {
      const message = said(flag);
      part(`error-${flag}`).textContent = message;
      control.setAttribute("aria-invalid", String(message !== ""));
      if (message) part(`obstacle-${flag}`).textContent = "";
    }
  }

  showObstacles(obstacles: Record<string, Reason>): void {
    for (const flag of this.controls.keys()) {
      const obstacle = obstacles[flag];
      part(`obstacle-${flag}`).textContent = obstacle ? `Not with this core: ${obstacle.message}` : "";
    }
  }

  private parse(line: string): Command {
    return parse(line, this.catalogue.codes.map((it) => it.name));
  }

  private replace(command: Command, source: string): void {
    const line = spell({ ...command, verb: this.command.verb === "vhdl" ? "vhdl" : "verilog" });
    this.show(line);
    this.changed(line, source);
  }

  private showJob(): void {
    const own = spell({ ...this.command, verb: "verilog" });
    this.job.value = this.catalogue.jobs.find((it) => spell(this.parse(`verilog ${it.arguments}`)) === own)?.arguments ?? "";
  }

  private build(name: string): void {
    const code = this.catalogue.codes.find((it) => it.name === name);
    const withAlgorithms = (field: Field): Field =>
      field.flag === "algorithm" ? { ...field, kind: "choice", choices: code?.algorithms ?? [], help: "The circuit that walks the code" } : field;
    this.builtFor = this.code.value = name;
    this.controls.clear();
    part("about").textContent = code?.about ?? "";
    part("shape").replaceChildren(...(code?.fields ?? []).map((it) => this.field(it)));
    part("options").replaceChildren(...this.catalogue.options.map((it) => this.field(it)));
    part("walk").replaceChildren(...this.catalogue.walk.map((it) => this.field(withAlgorithms(it))));
  }

  private field(field: Field): HTMLElement {
    const { flag, kind, usual } = field;
    const attributes = { id: `flag-${flag}`, name: flag, "aria-describedby": `error-${flag} obstacle-${flag} help-${flag}` };
    const typed = { ...attributes, spellcheck: "false", autocapitalize: "off" };
    const choices = field.choices.map((it) => make("option", { title: it.help ?? "" }, it.name));
    const control = {
      switch: () => make("input", { ...attributes, type: "checkbox" }),
      text: () => make("input", typed),
      data: () => make("textarea", { ...typed, rows: "4" }),
      choice: () => make("select", attributes, ...(usual === null ? [new Option("(not given)", "")] : []), ...choices),
    }[kind]();
    this.controls.set(flag, [field, control]);
    const report = (source: string): void => {
      const value = control instanceof HTMLInputElement && kind === "switch" ? control.checked : control.value;
      if (value === false || value === "" || value === usual) this.command.values.delete(flag);
      else this.command.values.set(flag, value);
      // A link may have had flags that the form has no field for, and that nobody could take out.
      for (const other of this.command.values.keys()) if (!this.controls.has(other)) this.command.values.delete(other);
      this.command.verb = this.command.verb === "vhdl" ? "vhdl" : "verilog";
      this.edited = flag;
      this.showJob();
      this.changed(spell(this.command), source);
    };
    control.oninput = () => {
      report(kind === "text" || kind === "data" ? flag : "");
    };
    const label = make("label", { for: attributes.id }, `--${flag}`);
    const parts: HTMLElement[] = kind === "switch" ? [control, label] : [label, control];
    if (kind === "data") {
      const picker = make("input", { type: "file", "aria-label": `A file for --${flag}` });
      picker.onchange = async () => {
        const file = picker.files?.[0];
        if (!file) return;
        control.value = await textOf(file);
        // The file takes the place of the whole shape.
        const shape = this.catalogue.codes.find((it) => it.name === this.command.code)?.fields ?? [];
        for (const other of shape.filter((it) => it.flag !== flag)) {
          this.command.values.delete(other.flag);
          const shown = this.controls.get(other.flag)?.[1];
          if (shown) shown.value = "";
        }
        report(PICKED);
      };
      parts.push(picker);
    }
    parts.push(make("p", { class: "error", id: `error-${flag}`, role: "alert" }));
    parts.push(make("p", { class: "help", id: `help-${flag}` }, field.help), make("p", { class: "obstacle", id: `obstacle-${flag}` }));
    return make("div", { class: `field ${kind}${kind === "data" || field.help.length > 60 ? " wide" : ""}` }, ...parts);
  }
}
