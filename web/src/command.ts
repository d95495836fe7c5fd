// A command line as the form holds it. Only the generator judges whether it makes a core.

import { quote, split } from "shlex";

/** A flag's value, or `true` if it has none. */
export type Value = string | true;

export interface Command {
  verb: string;
  code: string;
  values: Map<string, Value>;
}

/** Takes any text, so that a link with a mistake still fills the form. */
export function parse(line: string, codes: string[]): Command {
  let words: string[];
  try {
    words = split(line);
  } catch {
    words = line.trim().split(/\s+/);
  }
  const command: Command = { verb: words.shift()?.toLowerCase() ?? "", code: "", values: new Map() };
  let flag: string | undefined;
  for (const word of words) {
    const [, name, value] = /^--([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    const code = word.toLowerCase().replaceAll("_", "-");
    const before = flag === undefined ? undefined : command.values.get(flag);
    if (name !== undefined) command.values.set((flag = name), value ?? true);
    else if (flag === undefined || (!command.code && codes.includes(code))) command.code = code;
    else command.values.set(flag, typeof before === "string" ? `${before} ${word}` : word);
  }
  return command;
}

/** The flags in some arguments, with their values. */
export function flagsIn(given: string): Map<string, Value> {
  return parse(`verilog ${given}`, []).values;
}

/** A number as the generator takes it. The page prints them with commas. */
export function withoutCommas(typed: string): string {
  return /^\s*\d{1,3}(,\d{3})+\s*$/.test(typed) ? typed.trim().replaceAll(",", "") : typed;
}

export function spell({ verb, code, values }: Command): string {
  const flags = [...values].map(([flag, value]) => {
    const name = quote(`--${flag}`);
    return value === true ? name : `${name}${value.startsWith("-") ? "=" : " "}${quote(value)}`;
  });
  return [verb, ...(code ? [quote(code)] : []), ...flags].join(" ");
}
