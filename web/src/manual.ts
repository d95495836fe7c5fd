// Puts the manual beside the page, with each file that it links to. Node runs this when the page is built.

import { copyFileSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";

import { Marked, type Token } from "marked";

const [PROJECT, MANUAL] = ["..", "../target/web/manual"];

/** What a file is called on the site. A browser shows a text file only if its name says that it is one. */
function served(path: string): string {
  return path.endsWith(".md") ? path.replace(/md$/, "html") : /\.(svg|png|txt)$/.test(path) ? path : `${path.replace(/(^|\/)\.(?=\w)/, "$1")}.txt`;
}

/** As GitHub makes them, so that the same links work in both places. */
function anchor(heading: string): string {
  return heading.toLowerCase().replace(/[^\w\- ]/g, "").replaceAll(" ", "-");
}

/** `linked` is given each file that the page links to. */
function page(path: string, linked: (path: string) => unknown): string {
  const follow = (token: Token): void => {
    if ((token.type !== "link" && token.type !== "image") || /^(#|https:)/.test(String(token.href))) return;
    const [file = "", place] = String(token.href).split("#");
    const target = join(dirname(path), file);
    if (statSync(join(PROJECT, target)).isDirectory()) {
      token.type = "text";
      return;
    }
    linked(target);
    token.href = relative(dirname(path), served(target)) + (place ? `#${place}` : "");
  };
  const marked = new Marked({ walkTokens: follow });
  marked.use({ renderer: { heading: ({ depth, text }) => `<h${depth} id="${anchor(text)}">${marked.parseInline(text, { async: false })}</h${depth}>\n` } });
  const [text, top] = [readFileSync(join(PROJECT, path), "utf8"), relative(dirname(path), "..")];
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${/^# (.*)/.exec(text)?.[1] ?? ""}</title><link rel="icon" href="data:,"><link rel="stylesheet" href="${top}/style.css"></head>
<body class="manual"><nav><a href="${top}/">Make a core</a> <a href="${top}/manual/README.html#manual">All of the manual</a></nav>
<article>${marked.parse(text, { async: false })}</article></body></html>
`;
}

rmSync(MANUAL, { recursive: true, force: true });
const files = new Set(["README.md"]);
for (const path of files) {
  const target = join(MANUAL, served(path));
  mkdirSync(dirname(target), { recursive: true });
  if (path.endsWith(".md")) writeFileSync(target, page(path, files.add.bind(files)));
  else copyFileSync(join(PROJECT, path), target);
}
