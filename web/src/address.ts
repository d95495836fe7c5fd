// The page's whole state, in its address: the command in the fragment, and the view of it in the query.

import type { Question } from "./protocol";

export interface State extends Question {
  view: string;
  job: string;
}

const QUERY = ["job", "view", "rank", "algorithm"] as const;

/** Its command has a table's text as the user gave it, if this entry of the history has kept that. */
export function read(): State {
  const [query, fragment] = [new URLSearchParams(location.search), location.hash.slice(1)];
  let command = fragment;
  try {
    command = decodeURIComponent(fragment);
  } catch {
    // A stray percent sign is then part of the command, and the generator says what is wrong with it.
  }
  const [job = "", view = "", rank = "", algorithm = ""] = QUERY.map((key) => query.get(key) ?? "");
  return { command: typeof history.state === "string" ? history.state : command, job, view, rank, algorithm };
}

/** Markdown and mail programs take these for the end of a link. */
function encoded(text: string): string {
  return encodeURIComponent(text).replace(/[!'()*]|[._~]$/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** The address gets the command `short`. With `isNew`, Back returns to the state before. */
export function write(state: State, short: string, isNew: boolean): void {
  const address = new URL(location.href);
  address.search = new URLSearchParams(QUERY.filter((key) => state[key]).map((key) => [key, state[key]])).toString();
  try {
    address.hash = encoded(short);
    const method = isNew && address.href !== location.href ? "pushState" : "replaceState";
    history[method](short === state.command ? null : state.command, "", address);
  } catch {
    // Browsers limit an address's length and how often it changes. The core is made all the same.
  }
}
