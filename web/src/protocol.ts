// What the generator is asked, and what it answers. `src/page/` is the other side.

export interface Choice {
  name: string;
  help: string | null;
}

export interface Field {
  flag: string;
  kind: "switch" | "text" | "choice" | "data";
  help: string;
  choices: Choice[];
  /** The choice that holds if none is made. */
  usual: string | null;
}

export interface Code {
  name: string;
  about: string;
  /** The code and a shape, as arguments. */
  example: string;
  fields: Field[];
  algorithms: Choice[];
}

export interface Preset {
  label: string;
  arguments: string;
}

export interface Catalogue {
  version: string;
  jobs: Preset[];
  codes: Code[];
  walk: Field[];
  options: Field[];
  demonstrations: Preset[];
}

export interface Text {
  name: string;
  language: string;
  text: string;
  /** The worker adds this, unless the text is too long to highlight. */
  html?: string;
}

export interface Measured {
  arguments: string;
  chip: string;
  is_exact: boolean;
  logic_cells: number;
  mhz: number;
  past_rating_mhz: number | null;
}

export interface Facts {
  shape: string;
  words: string;
  ports: { name: string; direction: string; width: number; meaning: string }[];
  instantiation: string;
  /** For each option that cannot be turned on, why not. */
  obstacles: Record<string, Reason>;
  measured: Measured | null;
}

/** A rank, and where Back and Forward lead from it. Ranks are too large for a number. */
export interface Place {
  rank: string;
  before: string | null;
  after: string | null;
}

export interface Words {
  place: Place;
  /** Each digit, from the slowest, with whether it has just changed. */
  rows: { rank: string; digits: [number, boolean][]; port: string }[];
}

export interface Pictures {
  pictures: string[];
  place?: Place;
  caption?: string;
  algorithm?: string;
  algorithms?: string[];
}

export interface Answers {
  form: Catalogue;
  source: Text;
  bench: Text;
  facts: Facts;
  words: Words;
  plot: Pictures;
  waves: Pictures;
  state: Pictures;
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
