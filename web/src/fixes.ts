// The mends in a refusal that one press can make.

import type { Value } from "./command";
import type { Field, Reason } from "./protocol";

export interface Fix {
  label: string;
  /** Each flag with its new value, if it is to have one. */
  changes: [string, Value | undefined][];
}

/** How the reader offers each way to read a text. A column's name may have spaces. */
const READING = /--(read-as|base|column) (?!one of )(.+?)(?= or --| if | for | to follow|, or |[.;]?$)/gm;

/** `isSet` tells whether the command has a flag. */
export function fixes(reason: Reason, fields: Record<string, Field>, isSet: (flag: string) => boolean): Fix[] {
  const named = (flag: string): string => (fields[flag] ? `“${fields[flag].label}”` : `--${flag}`);
  const giving = (flag = "", value = ""): Fix => ({ label: `${fields[flag]?.label ?? flag}: ${value}`, changes: [[flag, value]] });
  const ofMend = (mend: string): Fix[] => {
    const [, flag = "", value] = /^add --([a-z-]+)(?: (\w+))?$/.exec(mend) ?? [];
    if (value) return [giving(flag, value)];
    if (fields[flag]?.kind === "switch") return [{ label: `Turn on ${named(flag)}`, changes: [[flag, true]] }];
    const mentioned = mend === "drop it" ? reason.options.slice(0, 1) : (mend.match(/(?<=--)[a-z-]+/g) ?? []);
    const dropped = mend.startsWith("drop ") ? mentioned.filter(isSet) : [];
    return dropped.length ? [{ label: `Drop ${dropped.map(named).join(" and ")}`, changes: dropped.map((it) => [it, undefined]) }] : [];
  };
  const offered = [...reason.mends.join("\n").matchAll(READING)].map(([, flag, value]) => giving(flag, value));
  return [...offered, ...reason.mends.flatMap(ofMend)];
}
