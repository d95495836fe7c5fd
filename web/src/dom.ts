// Finding and making elements. Strings only ever become text nodes.

export function byId<T extends HTMLElement>(id: string, kind: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no #${id}`);
  return found;
}

export function part(id: string): HTMLElement {
  return byId(id, HTMLElement);
}

export function make<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export function button(label: string, action: () => unknown, attributes: Record<string, string> = {}): HTMLButtonElement {
  const element = make("button", { type: "button", ...attributes }, label);
  element.onclick = action;
  return element;
}

/** Gives a button its action, or none. Unlike `disabled`, this leaves the keyboard's focus where it is. */
export function offer(id: string, action?: () => unknown): void {
  part(id).setAttribute("aria-disabled", String(!action));
  part(id).onclick = action ?? null;
}

export function table(heads: string[], rows: (Node | string)[][]): HTMLTableElement {
  const head = make("tr", {}, ...heads.map((text) => make("th", { scope: "col" }, make("span", {}, text))));
  const body = rows.map((cells) => make("tr", {}, ...cells.map((cell) => make("td", {}, cell))));
  return make("table", {}, make("thead", {}, head), make("tbody", {}, ...body));
}

/** Tells a screen reader. */
export function announce(text: string): void {
  part("status").textContent = text;
}

export async function copy(text: string, pressed: HTMLElement): Promise<void> {
  // Outside HTTPS and localhost there is no clipboard object, and the older way is all that works.
  const isCopied = await (navigator.clipboard as Clipboard | undefined)?.writeText(text).then(() => true, () => false);
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", fill);
  // eslint-disable-next-line @typescript-eslint/no-deprecated
  const said = isCopied || document.execCommand("copy") ? "Copied" : "Select it to copy";
  document.removeEventListener("copy", fill);
  const label = (pressed.dataset.label ??= pressed.textContent);
  announce((pressed.textContent = said));
  setTimeout(() => (pressed.textContent = label), 1500);
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(URL.revokeObjectURL.bind(URL, href), 60_000);
}
