// The form, built from the generator's catalogue.

import type { Value } from "./command";
import { button, byId, make, part } from "./dom";
import { FieldView } from "./field";
import { fixes } from "./fixes";
import type { Alternatives, Catalogue, Item, Reason, Refusal } from "./protocol";
import { type Settings, flagsOf } from "./settings";
import { TableBox } from "./table-box";

export interface Listener {
  /** `typedInto` names the field, so that the keys typed into one make a single step of the history. */
  changed: (typedInto?: string) => void;
  finished: () => void;
}

export class Form {
  private readonly views = new Map<string, FieldView>();
  private readonly job = byId("job", HTMLSelectElement);
  private readonly code = byId("code", HTMLSelectElement);
  private readonly verbs = document.querySelectorAll<HTMLInputElement>("input[name=verb]");
  private readonly groups: { items: Item[]; details: HTMLDetailsElement; count: HTMLElement; body: HTMLElement }[];
  /** The flags of the shape that the user has typed into since the table's text was last replaced. */
  private readonly typed = new Set<string>();

  constructor(
    catalogue: Catalogue,
    private readonly settings: Settings,
    private readonly listener: Listener,
  ) {
    this.job.append(...catalogue.jobs.map((it) => new Option(it.label, it.key)), new Option("Something else: choose the code yourself", ""));
    this.code.append(...catalogue.codes.map((it) => new Option(`${it.label} (${it.name})`, it.name)));
    this.job.onchange = () => {
      const job = catalogue.jobs[this.job.selectedIndex];
      if (job) settings.start(job.arguments, job.key);
      else settings.job = undefined;
      this.apply();
    };
    this.code.onchange = () => {
      const code = catalogue.codes[this.code.selectedIndex];
      if (code) settings.setCode(code);
      this.apply();
    };
    for (const radio of this.verbs) {
      radio.onchange = () => {
        settings.setVerb(radio.value);
        listener.changed();
      };
    }
    this.groups = catalogue.groups.map(({ label, items }) => {
      const [count, body] = [make("span", { class: "count" }), make("div")];
      return { items, count, body, details: make("details", {}, make("summary", {}, label, count), body) };
    });
    part("groups").append(...this.groups.map((it) => it.details));
    part("form").onsubmit = () => false;
  }

  /** Builds the fields afresh from the settings. That is never done while someone types. */
  show(): void {
    const { settings } = this;
    const [{ code, job }, focused] = [settings, document.activeElement?.id];
    const questions = job?.questions ?? [];
    this.views.clear();
    this.typed.clear();
    for (const radio of this.verbs) radio.checked = radio.value === settings.verb;
    this.code.value = code?.name ?? "";
    part("about").textContent = code?.about ?? "";
    const asked = questions.flatMap((it) => this.field(it.flag, it));
    part("questions").replaceChildren(...asked);
    part("shape").replaceChildren(...(asked.length ? [] : this.items(code?.shape ?? [])));
    for (const { items, details, body } of this.groups) {
      body.replaceChildren(...this.items(items));
      details.hidden = !body.hasChildNodes();
    }
    this.summarise();
    // A job's own options need no attention.
    for (const { details, count } of this.groups) details.open ||= !job && count.hasChildNodes();
    if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  }

  /** Shows each reason at its field and takes the earlier ones away. Gives a list of them all, each with a link to its field. */
  showRefusal(refusal: Refusal): HTMLElement[] {
    const placed = refusal.map((reason) => ({ reason, view: this.viewFor(reason) }));
    for (const view of this.views.values()) {
      const own = placed.filter((it) => it.view === view).map((it) => it.reason);
      view.showReasons(own);
      if (own.length) view.element.closest("details")?.setAttribute("open", "");
      if (view instanceof TableBox) view.showActions(own.flatMap((it) => this.buttons(it)));
    }
    return placed.map(({ reason, view }) => {
      const link = view ? [button(view.field.label, view.reveal.bind(view), { class: "link" })] : [];
      return make("li", {}, ...link, make("p", {}, reason.message), make("div", { class: "actions" }, ...this.buttons(reason)));
    });
  }

  showRead(read: string | null): void {
    for (const view of this.views.values()) if (view instanceof TableBox) view.showRead(read);
  }

  showObstacles(obstacles: Record<string, Reason>): void {
    for (const [flag, view] of this.views) view.showObstacle(obstacles[flag]);
  }

  private apply(): void {
    this.show();
    this.listener.changed();
  }

  /** The likeliest to be wrong of those that the reason names, unless it asks for a part of the shape that is missing. */
  private viewFor({ options, mends }: Reason): FieldView | undefined {
    const named = options.flatMap((flag) => this.views.get(flag) ?? []);
    return named.find((it) => it.isEmpty && mends.includes("give one or the other")) ?? named[0];
  }

  private buttons(reason: Reason): HTMLElement[] {
    const all = fixes(reason, this.settings.code?.fields ?? {}, (flag) => this.settings.get(flag) !== undefined);
    return all.map(({ label, changes }) =>
      button(label, () => {
        for (const [flag, value] of changes) this.settings.set(flag, value);
        this.apply();
      }),
    );
  }

  private edited(flag: string, value: Value | undefined, isTyped: boolean): void {
    const { job } = this.settings;
    this.settings.set(flag, value);
    if (isTyped) this.typed.add(flag);
    if (job === this.settings.job || isTyped) this.summarise();
    else this.show();
    this.listener.changed(isTyped ? flag : undefined);
  }

  /** Another text has taken the place of a table's. What said how to read that goes, but not a first word that the user has just typed. */
  private forgetReading(text: string): void {
    for (const flag of flagsOf(this.settings.code?.shape ?? [])) {
      if (flag === text || (flag === "first" && this.typed.has(flag))) continue;
      this.settings.set(flag);
      this.views.get(flag)?.show(undefined);
    }
    this.typed.clear();
  }

  /** The parts of the form that sum the settings up. */
  private summarise(): void {
    const { job } = this.settings;
    this.job.value = job?.key ?? "";
    byId("manual", HTMLAnchorElement).href = `manual/docs/${(job?.manual ?? "codes.md").replace(".md", ".html")}`;
    part("manual").textContent = job ? "This job in the manual" : "The codes in the manual";
    for (const { items, count, body } of this.groups) {
      const isSet = (view?: FieldView): boolean => view !== undefined && body.contains(view.element) && !view.isEmpty;
      const set = new Set(flagsOf(items).filter((flag) => isSet(this.views.get(flag))));
      count.replaceChildren(...(set.size ? [`${set.size} set`] : []));
    }
  }

  private items(items: Item[]): HTMLElement[] {
    const isShown = (flag: string): boolean => this.settings.get(flag) !== undefined || !this.settings.code?.away.includes(flag);
    return items.flatMap((item) => (typeof item !== "string" ? this.choice(item) : isShown(item) ? this.field(item) : []));
  }

  /** Nothing, if the flag has a field already. */
  private field(flag: string, wording = {}): HTMLElement[] {
    const own = this.settings.code?.fields[flag];
    if (!own || this.views.has(flag)) return [];
    const [field, value] = [{ ...own, ...wording }, this.settings.get(flag)];
    const edits = { changed: this.edited.bind(this), finished: this.listener.finished };
    const view = field.kind === "data" ? new TableBox(field, value, edits, this.forgetReading.bind(this, flag)) : new FieldView(field, value, edits);
    this.views.set(flag, view);
    return [view.element];
  }

  private choice(alternatives: Alternatives): HTMLElement[] {
    const { settings } = this;
    const [taken, typable] = [settings.wayOf(alternatives), alternatives.ways.flatMap((way) => way.fields)];
    const select = make("select", { id: `way-${typable[0] ?? ""}` }, ...alternatives.ways.map((way) => new Option(way.label)));
    select.value = taken?.label ?? "";
    select.onchange = () => {
      const way = alternatives.ways[select.selectedIndex];
      if (way) settings.setWay(alternatives, way);
      this.apply();
    };
    // A link may have flags of several ways at once.
    const flags = [...(taken?.fields ?? []), ...typable.filter((flag) => settings.get(flag) !== undefined)];
    const field = make("div", { class: "field way" }, make("label", { for: select.id }, alternatives.label), select);
    return settings.code ? [field, ...flags.flatMap((flag) => this.field(flag))] : [];
  }
}
