// Joins the address, the form, the generator and the views.

import * as address from "./address";
import { announce, copy, part } from "./dom";
import { Form, PICKED } from "./form";
import { Generator } from "./generator";
import { Panel } from "./panel";
import type { Catalogue, Facts, Text } from "./protocol";
import { showText, summary } from "./views";

/** A longer command is shown cut, and copied whole. */
const LONGEST_COMMAND = 2000;

/** What is known of one command. The text is `undefined` after a refusal. */
interface Made {
  command: string;
  source: Promise<Text | undefined>;
  facts: Promise<Facts>;
}

class Page {
  private state = address.read();
  private lastSource = "";
  private made: Made | undefined;
  private readonly form: Form;
  private readonly panel: Panel;

  constructor(
    private readonly catalogue: Catalogue,
    private readonly generator: Generator,
    forViews: Generator,
  ) {
    this.form = new Form(catalogue, (command, source) => {
      this.change({ command, rank: "", algorithm: "" }, source);
    });
    this.panel = new Panel(forViews, catalogue.demonstrations, {
      change: this.change.bind(this),
      start: this.form.start.bind(this.form),
    });
    part("copy-command").onclick = () => copy(`loopless ${this.state.command}`, part("copy-command"));
    addEventListener("popstate", this.load.bind(this));
    this.load();
  }

  private load(): void {
    this.state = address.read();
    this.state.command ||= `verilog ${this.catalogue.jobs[0]?.arguments ?? ""}`;
    this.lastSource = "";
    this.form.show(this.state.command);
    void this.refresh();
  }

  private change(change: Partial<address.State>, source: string): void {
    this.state = { ...this.state, ...change };
    address.write(this.state, !source || !this.lastSource || !source.startsWith(this.lastSource));
    this.lastSource = source;
    void this.refresh();
  }

  private async refresh(): Promise<void> {
    const state = this.state;
    this.panel.open(state);
    if (this.made?.command !== state.command) {
      const source = this.makeSource(state);
      this.made = { command: state.command, source, facts: source.then((text) => this.makeFacts(state, text)) };
    }
    const { source, facts } = this.made;
    const text = await source;
    if (state !== this.state) return;
    if (text) await this.panel.fill(state, text, facts);
    else this.panel.refuse("There is no core for this: the form says why.");
  }

  private async makeSource(state: address.State): Promise<Text | undefined> {
    const { command } = state;
    part("command").textContent = `loopless ${command.length > LONGEST_COMMAND ? command.slice(0, LONGEST_COMMAND) + "…" : command}`;
    const reply = await this.generator.ask("source", state);
    this.form.showRefusal("refusal" in reply ? reply.refusal : undefined);
    if ("refusal" in reply) {
      part("source").replaceChildren();
      part("facts").replaceChildren();
      return undefined;
    }
    showText(part("source"), reply.ok);
    announce(`${reply.ok.name} is ready`);
    return reply.ok;
  }

  /** It never settles if there is no core. */
  private async makeFacts(state: address.State, text?: Text): Promise<Facts> {
    const reply = text && state.command === this.state.command ? await this.generator.ask("facts", state) : undefined;
    if (!reply || "refusal" in reply) return new Promise(() => undefined);
    part("facts").replaceChildren(...summary(reply.ok));
    this.form.showObstacles(reply.ok.obstacles);
    if (this.lastSource === PICKED) this.form.respell(reply.ok.shape);
    return reply.ok;
  }
}

async function start(): Promise<Page> {
  part("view-note").textContent = "Loading the generator…";
  part("skip").onclick = () => {
    part("result").focus();
    part("result").scrollIntoView();
  };
  new IntersectionObserver(([seen]) => part("skip").classList.toggle("arrived", seen?.isIntersecting)).observe(part("result"));
  // Not every file server gives WebAssembly the type that compiling from a stream needs.
  const module = await WebAssembly.compile(await (await fetch("loopless_bg.wasm")).arrayBuffer());
  const generator = new Generator(module);
  const reply = await generator.ask("form");
  if ("refusal" in reply) throw new Error(reply.refusal.map((it) => it.message).join("\n"));
  part("version").textContent = reply.ok.version;
  return new Page(reply.ok, generator, new Generator(module));
}

start().catch((error: unknown) => {
  part("view-note").textContent = `The generator did not load (${String(error)}). The page has to come from a web server, not from a file.`;
});
