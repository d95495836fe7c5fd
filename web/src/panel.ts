// The tabs, and what each shows of the core.

import type { State } from "./address";
import { byId, copy, download, make, part } from "./dom";
import type { Generator } from "./generator";
import type { Facts, Place, Preset, Reply, Text } from "./protocol";
import * as views from "./views";

/** Each view's name in the address, and its tab's label. */
const TABS = [
  ["", "Core"],
  ["bench", "Test bench"],
  ["ports", "Ports"],
  ["words", "Words"],
  ["plot", "Plot"],
  ["waves", "Waveform"],
  ["state", "Algorithm at work"],
] as const;

export interface Actions {
  /** `source` is as for the form. */
  change: (change: Partial<State>, source: string) => void;
  start: (given: string) => void;
}

/** Unlike `disabled`, this leaves the keyboard's focus where it is. */
function offer(id: string, action?: () => unknown): void {
  part(id).setAttribute("aria-disabled", String(!action));
  part(id).onclick = action ?? null;
}

export class Panel {
  private readonly rank = byId("rank", HTMLInputElement);
  private readonly drawn = byId("drawn", HTMLSelectElement);
  private shown: string | undefined;

  constructor(
    private readonly generator: Generator,
    private readonly demonstrations: Preset[],
    private readonly actions: Actions,
  ) {
    TABS.forEach(([view, label], i) => {
      const tab = make("button", { type: "button", role: "tab", id: `tab-${view}`, "aria-controls": "panel" }, label);
      tab.onclick = () => {
        actions.change({ view }, "");
      };
      tab.onkeydown = (event) => {
        const next = { ArrowRight: i + 1, ArrowLeft: i - 1, Home: 0, End: -1 }[event.key];
        if (next === undefined) return;
        event.preventDefault();
        const other = part(`tab-${TABS.at(next % TABS.length)?.[0] ?? ""}`);
        other.focus();
        other.click();
      };
      part("tabs").append(tab);
    });
    this.rank.oninput = () => {
      actions.change({ rank: this.rank.value }, "rank");
    };
    this.drawn.onchange = () => {
      actions.change({ algorithm: this.drawn.value }, "");
    };
    part("view").tabIndex = 0;
  }

  /** Selects the tab of `state`, which is busy until it is filled or refused. */
  open(state: State): void {
    const view = TABS.find(([own]) => own === state.view)?.[0] ?? "";
    for (const [own] of TABS) {
      part(`tab-${own}`).setAttribute("aria-selected", String(own === view));
      part(`tab-${own}`).tabIndex = own === view ? 0 : -1;
    }
    if (view !== this.shown) this.clear("");
    this.shown = view;
    part("panel").setAttribute("aria-labelledby", `tab-${view}`);
    part("panel").setAttribute("aria-busy", "true");
    part("source").hidden = view !== "";
    part("view").hidden = view === "";
    part("tools").hidden = !["", "bench", "ports"].includes(view);
    part("stepper").hidden = !["words", "plot", "state"].includes(view);
    if (this.rank.value !== state.rank) this.rank.value = state.rank;
    this.offerFile();
    void this.generator.cancel();
  }

  refuse(note: string): void {
    this.clear(note);
    part("panel").setAttribute("aria-busy", "false");
  }

  /** `facts` may come later than the text. */
  async fill(state: State, source: Text, facts: Promise<Facts>): Promise<void> {
    const { view } = state;
    part("view-note").textContent = view === "state" ? part("view-note").textContent : "";
    if (view === "bench") {
      this.accept(await this.generator.ask(view, state), (bench) => {
        const text = make("pre");
        views.showText(text, bench);
        this.offerFile(bench);
        return [text];
      });
    } else if (view === "ports") {
      const known = await facts;
      if (this.shown !== view) return;
      this.accept({ ok: known }, views.ports);
      this.offerFile({ name: source.name.replace(".", "_instance."), text: known.instantiation });
    } else if (view === "words") {
      const { words } = await facts;
      if (this.shown !== view) return;
      this.accept(await this.generator.ask(view, state), (listed) => {
        this.offerSteps(listed.place);
        return [views.words(listed), make("h2", {}, "The number of words"), make("pre", {}, words.replace(/.{80}/g, "$&\n"))];
      });
    } else if (view === "plot" || view === "waves" || view === "state") {
      this.accept(await this.generator.ask(view, state), ({ pictures, place, caption, algorithm, algorithms }) => {
        this.offerSteps(place);
        this.drawn.hidden = !algorithms;
        this.drawn.replaceChildren(...(algorithms ?? []).map((it) => new Option(it, it, false, it === algorithm)));
        part("view-note").textContent = caption ?? "";
        const alt = { plot: "A plot of the words from this rank", waves: "The ports on each clock, from a reset and through stalls", state: "The algorithm's state" }[view];
        return pictures.map((svg) => views.picture(svg, alt));
      });
      if (view === "state") part("view").append(make("h2", {}, "The papers' algorithms"), this.presets());
    } else {
      this.offerFile(source);
      part("panel").setAttribute("aria-busy", "false");
    }
  }

  private accept<T>(reply: Reply<T>, show: (answer: T) => Node[]): void {
    if ("ok" in reply) part("view").replaceChildren(...show(reply.ok));
    else this.clear(reply.refusal.map((it) => it.message).join("\n"));
    part("panel").setAttribute("aria-busy", "false");
  }

  private clear(note: string): void {
    part("view").replaceChildren();
    part("view-note").textContent = note;
    this.drawn.hidden = true;
    this.offerSteps();
  }

  private presets(): HTMLElement {
    const buttons = this.demonstrations.map(({ label, arguments: given }) => {
      const button = make("button", { type: "button" }, label);
      button.onclick = () => {
        this.actions.start(given);
        part("after").focus();
      };
      return button;
    });
    return make("div", { class: "demonstrations" }, ...buttons);
  }

  private offerFile(file?: Pick<Text, "name" | "text">): void {
    part("file-name").textContent = file?.name ?? "";
    offer("copy", file && (() => copy(file.text, part("copy"))));
    offer("download", file && download.bind(null, file.name, file.text));
  }

  private offerSteps(place?: Place): void {
    this.rank.placeholder = place?.rank ?? "";
    for (const id of ["before", "after"] as const) {
      const rank = place?.[id];
      offer(id, rank ? this.actions.change.bind(null, { rank }, "rank") : undefined);
    }
  }
}
