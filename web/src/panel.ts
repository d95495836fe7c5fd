// The tabs, and what each shows of the core.

import type { State } from "./address";
import { withoutCommas } from "./command";
import { button, byId, copy, download, make, offer, part } from "./dom";
import type { Generator } from "./generator";
import type { Answers, Facts, Place, Preset, Reply, Text } from "./protocol";
import { Stepper } from "./stepper";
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
  /** `typedInto` is as for the form. */
  change: (change: Partial<State>, typedInto?: string) => void;
  start: (given: string) => void;
  /** The user has copied or downloaded something. */
  finished: () => void;
}

export class Panel {
  private readonly drawn = byId("drawn", HTMLSelectElement);
  private readonly stepper: Stepper;
  private state: State | undefined;

  constructor(
    private readonly generator: Generator,
    private readonly lessons: Preset[],
    private readonly actions: Actions,
  ) {
    TABS.forEach(([view, label], i) => {
      const tab = button(label, actions.change.bind(null, { view }, undefined), { role: "tab", id: `tab-${view}`, "aria-controls": "panel" });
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
    this.stepper = new Stepper((rank) => {
      actions.change({ rank }, "rank");
    });
    this.drawn.onchange = () => {
      actions.change({ algorithm: this.drawn.value });
    };
    part("view").tabIndex = 0;
  }

  /** Selects the tab of `state`, which is busy until it is filled or refused. */
  open(state: State): void {
    const [view, before] = [TABS.find(([own]) => own === state.view)?.[0] ?? "", this.state];
    this.state = state;
    for (const [own] of TABS) {
      part(`tab-${own}`).setAttribute("aria-selected", String(own === view));
      part(`tab-${own}`).tabIndex = own === view ? 0 : -1;
    }
    if (state.view !== before?.view) this.clear("");
    if (state.view !== before?.view || state.command !== before.command) this.stepper.forget();
    part("panel").setAttribute("aria-labelledby", `tab-${view}`);
    part("panel").setAttribute("aria-busy", "true");
    part("source").hidden = view !== "";
    part("view").hidden = view === "";
    part("tools").hidden = !["", "bench", "ports"].includes(view);
    part("stepper").hidden = !["words", "plot", "state"].includes(view);
    part("play").hidden = view !== "state";
    this.stepper.showTyped(state.rank);
    this.offerFile();
    void this.generator.cancel();
  }

  /** There is no core. */
  refuse(): void {
    this.accept({ refusal: [] }, () => []);
  }

  /** `command` is the short form of the state's. `facts` may come later than the text. */
  async fill(state: State, command: string, source: Text, facts: Promise<Facts>): Promise<void> {
    const ask = <K extends keyof Answers>(kind: K): Promise<Reply<Answers[K]>> =>
      this.generator.ask(kind, { command, rank: withoutCommas(state.rank), algorithm: state.algorithm });
    const known = ["ports", "words"].includes(state.view) ? await facts : undefined;
    if (state !== this.state) return;
    if (state.view === "bench") {
      this.accept(await ask("bench"), (bench) => {
        const text = make("pre");
        views.showText(text, bench);
        this.offerFile(bench);
        return [text];
      });
    } else if (state.view === "ports" && known) {
      this.accept({ ok: known }, views.ports);
      this.offerFile({ name: source.name.replace(".", "_instance."), text: known.instantiation });
    } else if (state.view === "words" && known) {
      this.accept(await ask("words"), (listed) => views.words(listed, known.words));
    } else if (state.view === "plot") {
      this.accept(await ask("plot"), (it) => [views.pictures(it, "A plot of the words from this rank")]);
    } else if (state.view === "waves") {
      this.accept(await ask("waves"), (it) => [views.pictures(it, "The ports on each clock, from a reset and through stalls")]);
    } else if (state.view === "state") {
      this.accept(await ask("state"), (lesson) => {
        this.offerAlgorithms(lesson.algorithms, lesson.algorithm);
        return views.lesson(lesson);
      });
      part("view").append(make("h2", {}, "The papers' algorithms"), this.presets());
    } else {
      this.accept({ ok: source }, () => []);
      this.offerFile(source);
    }
  }

  private accept<T extends object>(reply: Reply<T & { place?: Place }>, show: (answer: T) => Node[]): void {
    if ("ok" in reply) {
      part("view-note").textContent = "";
      part("view").replaceChildren(...show(reply.ok));
      views.scrollToWhatMoves(part("view"));
    } else {
      this.clear(reply.refusal.map((it) => it.message.replace(/^./, (letter) => letter.toUpperCase())).join("\n"));
    }
    part("panel").setAttribute("aria-busy", "false");
    this.stepper.arrive("ok" in reply ? reply.ok.place : undefined);
  }

  private clear(note: string): void {
    part("view").replaceChildren();
    part("view-note").textContent = note;
    this.drawn.hidden = true;
  }

  /** The list is left alone if it is the same, since it may be open while the algorithm plays. */
  private offerAlgorithms(algorithms: [string, string][], chosen: string): void {
    if ([...this.drawn.options].map((it) => it.value + it.text).join() !== algorithms.map((it) => it.join("")).join()) {
      this.drawn.replaceChildren(...algorithms.map(([name, title]) => new Option(title, name)));
    }
    this.drawn.value = chosen;
    this.drawn.hidden = algorithms.length < 2;
  }

  private presets(): HTMLElement {
    const buttons = this.lessons.map(({ label, arguments: given }) =>
      button(label, () => {
        this.actions.start(given);
        part("view").scrollTop = 0;
        part("after").focus();
      }),
    );
    return make("div", { class: "actions lessons" }, ...buttons);
  }

  private offerFile(file?: Pick<Text, "name" | "text">): void {
    const taking = (action: () => unknown) => (): void => {
      this.actions.finished();
      action();
    };
    part("file-name").textContent = file?.name ?? "";
    offer("copy", file && taking(() => copy(file.text, part("copy"))));
    offer("download", file && taking(download.bind(null, file.name, file.text)));
  }
}
