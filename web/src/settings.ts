// The command that the form holds, and what each of the user's choices does to it.

import { type Command, type Value, flagsIn, parse, spell } from "./command";
import type { Alternatives, Catalogue, Code, Item, Job, Refusal, Way } from "./protocol";

/** These belong to the user's design, and not to a job. */
const OF_THE_DESIGN = ["name", "reset", "device"];

/** Every flag that some items can set. */
export function flagsOf(items: Item[]): string[] {
  return items.flatMap((item) => (typeof item === "string" ? item : item.ways.flatMap((way) => [...flagsIn(way.given).keys(), ...way.fields])));
}

export class Settings {
  private command: Command = { verb: "", code: "", values: new Map() };
  job: Job | undefined;
  /** What was typed for the ways that are not chosen now. */
  private readonly putAside = new Map<string, Value>();
  /** The flags that were carried over from another code, and have not been seen to suit this one. */
  private carried = new Set<string>();

  constructor(private readonly catalogue: Catalogue) {}

  get line(): string {
    return spell(this.command);
  }

  get verb(): string {
    return this.command.verb;
  }

  get code(): Code | undefined {
    return this.catalogue.codes.find((it) => it.name === this.command.code);
  }

  get(flag: string): Value | undefined {
    return this.command.values.get(flag);
  }

  load(line: string, job: string): void {
    this.command = parse(line, this.catalogue.codes.map((it) => it.name));
    this.job = this.catalogue.jobs.find((it) => it.key === job);
    this.carried.clear();
    this.checkJob();
  }

  setVerb(verb: string): void {
    this.command.verb = verb;
  }

  set(flag: string, value?: Value): void {
    if (value === undefined) this.command.values.delete(flag);
    else this.command.values.set(flag, value);
    // A link may have had another verb, or flags that this code has no field for.
    if (this.command.verb !== "vhdl") this.command.verb = "verilog";
    for (const other of this.command.values.keys()) if (!this.code?.fields[other]) this.command.values.delete(other);
    this.carried.delete(flag);
    this.checkJob();
  }

  /** Puts in a code with its shape and options. */
  start(given: string, job = ""): void {
    const kept = [...this.command.values].filter(([flag]) => OF_THE_DESIGN.includes(flag));
    this.load(`${this.verb === "vhdl" ? "vhdl" : "verilog"} ${given}`, job);
    for (const [flag, value] of kept) this.command.values.set(flag, value);
  }

  /** Keeps whatever the new code may take too. `dropCarried` then drops what it turns out not to. */
  setCode(code: Code): void {
    const [earlier, shape] = [this.command.values, flagsOf(code.shape)];
    const hasSameShape = flagsOf(this.code?.shape ?? []).join() === shape.join();
    this.start(code.example);
    const { values } = this.command;
    if (hasSameShape) for (const flag of shape) values.delete(flag);
    const applies = (flag: string): boolean =>
      shape.includes(flag) ? hasSameShape || (flag === "digits" && values.has(flag)) : flag in code.fields && !code.away.includes(flag);
    for (const [flag, value] of earlier) {
      if (!applies(flag)) continue;
      values.set(flag, value);
      if (!OF_THE_DESIGN.includes(flag) && !(hasSameShape && shape.includes(flag))) this.carried.add(flag);
    }
  }

  /** Takes back the carried flags that `refusal` is about, and tells whether there were any. */
  dropCarried(refusal: Refusal): boolean {
    const unsuited = refusal.flatMap((reason) => reason.options.find((flag) => this.carried.has(flag)) ?? []);
    const example = flagsIn(this.code?.example ?? "");
    for (const flag of unsuited) this.set(flag, example.get(flag));
    if (!unsuited.length) this.carried.clear();
    return unsuited.length > 0;
  }

  /** The way that the command takes, unless it names one that is not known. */
  wayOf({ ways }: Alternatives): Way | undefined {
    const keyOf = (way?: Way): [string, Value] => [...flagsIn(way?.given ?? "")][0] ?? ["", ""];
    const isTaken = (way: Way): boolean => {
      const [flag, value] = keyOf(way);
      return way.fields.includes(flag) ? this.get(flag) !== undefined : String(this.get(flag)).toLowerCase() === value;
    };
    return ways.find(isTaken) ?? (this.get(keyOf(ways[0])[0]) === undefined ? ways[0] : undefined);
  }

  setWay(alternatives: Alternatives, way: Way): void {
    for (const flag of flagsOf([alternatives])) {
      const value = this.get(flag);
      if (value !== undefined) this.putAside.set(`${this.command.code} ${flag}`, value);
      this.set(flag);
    }
    for (const [flag, value] of flagsIn(way.given)) this.set(flag, value);
    for (const flag of way.fields) this.set(flag, this.putAside.get(`${this.command.code} ${flag}`) ?? this.get(flag));
  }

  /** The line with `shape` in the place of its own, if the code is one that is read from a text. */
  shortened(shape: string): string {
    const own = flagsOf(this.code?.shape ?? []);
    if (!own.some((flag) => this.code?.fields[flag]?.kind === "data")) return this.line;
    const others = [...this.command.values].filter(([flag]) => !own.includes(flag));
    return spell({ ...this.command, values: new Map([...flagsIn(shape), ...others]) });
  }

  /** A job holds while the command has all that it does not ask about. One without questions leaves the shape open. */
  private checkJob(): void {
    if (!this.job) return;
    const { code, values } = parse(`verilog ${this.job.arguments}`, []);
    const open = this.job.questions.length ? this.job.questions.map((it) => it.flag) : flagsOf(this.code?.shape ?? []);
    const holds = code === this.command.code && [...values].every(([flag, value]) => open.includes(flag) || this.get(flag) === value);
    if (!holds) this.job = undefined;
  }
}
