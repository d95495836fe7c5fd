// What the generator is asked, and what it answers. `src/page/` is the other side.

export interface Field {
  flag: string;
  kind: "switch" | "text" | "number" | "choice" | "data";
  label: string;
  help: string;
  /** Each with its name, and what it stands for. */
  choices: [string, string][];
  /** The choice that holds if none is made. */
  usual: string | null;
  /** The flag's value is so many times what is typed. */
  factor?: number;
}

export interface Way {
  label: string;
  /** The arguments that it starts with. */
  given: string;
  /** The flags that have fields then. */
  fields: string[];
}

/** Ways to say one thing, of which a command takes one. */
export interface Alternatives {
  label: string;
  ways: Way[];
}

/** A flag, or a choice between several. */
export type Item = string | Alternatives;

export interface Code {
  name: string;
  label: string;
  about: string;
  /** The code and a shape, as arguments. */
  example: string;
  shape: Item[];
  /** For every flag that its command can have. */
  fields: Record<string, Field>;
  /** The options that cannot apply to it. */
  away: string[];
}

export interface Preset {
  label: string;
  arguments: string;
}

export interface Job extends Preset {
  key: string;
  manual: string;
  questions: Pick<Field, "flag" | "label" | "help" | "factor">[];
}

export interface Catalogue {
  version: string;
  jobs: Job[];
  codes: Code[];
  groups: { label: string; items: Item[] }[];
  lessons: Preset[];
}

export interface Text {
  name: string;
  language: string;
  text: string;
  /** The worker adds this, unless the text is too long to highlight. */
  html?: string;
}

export interface Source extends Text {
  /** The code and its shape, as short as they can be written. */
  shape: string;
  /** What was read from a table's text, unless that has only plain flips. */
  read: string | null;
}

export interface Measured {
  /** Those of the core that was measured, unless it is this one. */
  other_digits: number | null;
  chip: string;
  logic_cells: number;
  block_rams: number;
  mhz: number;
  past_rating_mhz: number | null;
}

export interface Module {
  name: string;
  /** A decoder's clocks from a word to its rank. */
  latency?: number;
  ports: { name: string; direction: string; type: string; meaning: string }[];
}

export interface Facts {
  words: string;
  modules: Module[];
  instantiation: string;
  /** For each option that cannot be turned on, why not. */
  obstacles: Record<string, Reason>;
  measured: Measured | null;
  /** The arguments with which the program measures it. */
  synth: string;
}

/** A rank within the core's words. Ranks are too large for a number. */
export interface Place {
  rank: string;
  first: string;
  last: string;
  /** The words that Back and Forward go. */
  stride: number;
}

export interface Words {
  place: Place;
  /** The fastest digit comes first. */
  is_mirrored: boolean;
  /** Each digit with whether it has just changed. */
  rows: { rank: string; digits: [number, boolean][]; port: string }[];
}

export interface Pictures {
  pictures: string[];
}

export interface Lesson extends Pictures {
  place: Place;
  caption: string;
  algorithm: string;
  /** Each with its name and its title. */
  algorithms: [string, string][];
  title: string;
  source: string;
  rule: string[];
  /** The sentences of the rule that the next step uses. */
  parts: number[];
  terms: [string, string][];
}

export interface Answers {
  form: Catalogue;
  source: Source;
  bench: Text;
  facts: Facts;
  words: Words;
  plot: Pictures & { place: Place };
  waves: Pictures;
  state: Lesson;
}

export interface Question {
  command: string;
  rank: string;
  algorithm: string;
}

/** One thing that is wrong with a command. */
export interface Reason {
  /** The flags that it is about, the likeliest to be wrong first. */
  options: string[];
  line: number | null;
  cause: string;
  mends: string[];
  message: string;
}

export type Refusal = Reason[];

export type Reply<T> = { ok: T } | { refusal: Refusal };
