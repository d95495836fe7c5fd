// Joins the address, the form, the generator and the views.

import * as address from "./address";
import { announce, copy, part } from "./dom";
import { Form } from "./form";
import { Generator } from "./generator";
import { Panel } from "./panel";
import type { Catalogue, Facts, Source } from "./protocol";
import { Settings } from "./settings";
import { showText, summary } from "./views";

/** The longest command that every shell takes. */
const LONGEST_COMMAND = 8000;
/** A core that has stood for this long counts as finished, so that Back returns to it. */
const FINISHED_MS = 1500;

/** What is known of one command. The source is `undefined` after a refusal. */
interface Made {
  command: string;
  /** The same without a table's text, once that has been read. */
  short: string;
  source: Promise<Source | undefined>;
  facts: Promise<Facts>;
}

class Page {
  private state = address.read();
  private made: Made | undefined;
  /** The field whose next key may still replace this entry of the history. */
  private typing: string | undefined;
  private isRefused = false;
  private timer: number | undefined;
  private readonly settings: Settings;
  private readonly form: Form;
  private readonly panel: Panel;

  constructor(
    private readonly catalogue: Catalogue,
    private readonly generator: Generator,
    forViews: Generator,
  ) {
    const finished = (): void => (this.typing = undefined);
    this.settings = new Settings(catalogue);
    this.form = new Form(catalogue, this.settings, { changed: this.follow.bind(this), finished });
    this.panel = new Panel(forViews, catalogue.lessons, { change: this.change.bind(this), start: this.start.bind(this), finished });
    part("copy-command").onclick = () => {
      finished();
      return copy(part("command").textContent, part("copy-command"));
    };
    addEventListener("popstate", this.load.bind(this));
    this.load();
  }

  private load(): void {
    const [state, [first]] = [address.read(), this.catalogue.jobs];
    this.state = state.command || !first ? state : { ...state, command: `verilog ${first.arguments}`, job: first.key };
    [this.typing, this.made] = [undefined, undefined];
    this.settings.load(this.state.command, this.state.job);
    this.form.show();
    void this.refresh();
  }

  private start(given: string): void {
    this.settings.start(given);
    this.form.show();
    this.state = { ...this.state, algorithm: "" };
    this.follow();
  }

  /** Takes the form's command. The algorithm that is drawn stays, unless the form names another. */
  private follow(typedInto?: string): void {
    const [named, command] = [(line: string): string | undefined => /--algorithm (\S+)/.exec(line)?.[1], this.settings.line];
    const algorithm = named(command) === named(this.state.command) ? this.state.algorithm : "";
    // The fields may be new ones, which have not been told what is wrong with the same command.
    if (!typedInto) this.made = undefined;
    this.change({ command, job: this.settings.job?.key ?? "", rank: "", algorithm }, typedInto);
  }

  private change(change: Partial<address.State>, typedInto?: string): void {
    const isNew = !this.isRefused && (typedInto === undefined || typedInto !== this.typing);
    clearTimeout(this.timer);
    [this.state, this.typing] = [{ ...this.state, ...change }, typedInto];
    void this.refresh();
    address.write(this.state, this.made?.short ?? "", isNew);
  }

  private async refresh(): Promise<void> {
    const state = this.state;
    this.panel.open(state);
    const made = (this.made = this.made?.command === state.command ? this.made : this.make(state));
    const source = await made.source;
    if (state !== this.state) return;
    if (!source) {
      this.panel.refuse();
      return;
    }
    if (this.typing !== "rank") this.timer = window.setTimeout(() => (this.typing = undefined), FINISHED_MS);
    await this.panel.fill(state, made.short, source, made.facts);
  }

  private make({ command }: address.State): Made {
    const short = command.length > LONGEST_COMMAND ? this.settings.shortened("") : command;
    const source = this.generator.ask("source", { command, rank: "", algorithm: "" }).then((reply) => {
      const refusal = "refusal" in reply ? reply.refusal : [];
      this.isRefused = refusal.length > 0;
      if (this.settings.dropCarried(refusal)) {
        this.form.show();
        this.follow();
        return undefined;
      }
      part("reasons").replaceChildren(...this.form.showRefusal(refusal));
      part("refusal").hidden = !this.isRefused;
      this.form.showRead("ok" in reply ? reply.ok.read : null);
      if ("ok" in reply) return this.accept(made, reply.ok);
      part("source").replaceChildren();
      this.showFacts();
      return undefined;
    });
    const made: Made = { command, short, source, facts: source.then((text) => this.makeFacts(made, text)) };
    this.isRefused = false;
    part("facts").setAttribute("aria-busy", "true");
    part("command").textContent = `loopless ${short}`;
    return made;
  }

  private accept(made: Made, source: Source): Source {
    if (source.read !== null || made.short !== made.command) {
      made.short = this.settings.shortened(source.shape);
      address.write(this.state, made.short, false);
    }
    // The program reads a long table from the core's own file.
    const shown = made.short.length > LONGEST_COMMAND ? this.settings.shortened(`--flips @${source.name}`) : made.short;
    part("command").textContent = `loopless ${shown}`;
    showText(part("source"), source);
    announce(`${source.name} is ready`);
    return source;
  }

  /** It never settles if there is no core. */
  private async makeFacts(made: Made, source?: Source): Promise<Facts> {
    const reply = source && made === this.made ? await this.generator.ask("facts", { command: made.short, rank: "", algorithm: "" }) : undefined;
    if (reply) this.showFacts("ok" in reply ? reply.ok : undefined);
    return reply && "ok" in reply ? reply.ok : new Promise(() => undefined);
  }

  private showFacts(facts?: Facts): void {
    part("facts").replaceChildren(...(facts ? summary(facts) : []));
    part("facts").setAttribute("aria-busy", "false");
    this.form.showObstacles(facts?.obstacles ?? {});
  }
}

async function fetched(name: string): Promise<ArrayBuffer> {
  const response = await fetch(name);
  if (!response.ok) throw new Error(`the server has no ${name}`);
  return response.arrayBuffer();
}

async function start(): Promise<Page> {
  part("skip").onclick = () => {
    part("result").focus();
    part("result").scrollIntoView();
  };
  new IntersectionObserver(([seen]) => part("skip").classList.toggle("arrived", seen?.isIntersecting)).observe(part("result"));
  // Not every file server gives WebAssembly the type that compiling from a stream needs.
  const [module, code] = await Promise.all([fetched("loopless_bg.wasm").then((bytes) => WebAssembly.compile(bytes)), fetched("worker.js")]);
  const script = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
  const generator = new Generator(module, script);
  const reply = await generator.ask("form");
  if ("refusal" in reply) throw new Error(reply.refusal.map((it) => it.message).join("\n"));
  part("version").textContent = reply.ok.version;
  return new Page(reply.ok, generator, new Generator(module, script));
}

start().catch((error: unknown) => {
  const mend = location.protocol === "file:" ? "The page has to come from a web server, not from a file." : "Check the network, and load the page again.";
  part("view-note").textContent = `The generator did not load (${String(error)}). ${mend}`;
  part("panel").setAttribute("aria-busy", "false");
});
