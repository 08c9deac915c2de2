/** The page's element with this id, which must be of this kind. */
export function element<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no #${id}`);
  return found;
}

export function onClick(id: string, action: () => void): void {
  element(id, HTMLButtonElement).addEventListener("click", action);
}

/** Always as text, never as markup. */
export function say(text: string, failed = false, place = "status"): void {
  const status = element(place, HTMLElement);
  status.textContent = text;
  status.classList.toggle("failed", failed);
}

export function saveText(name: string, text: string): void {
  const link = document.createElement("a");
  link.href = `data:application/octet-stream,${encodeURIComponent(text)}`;
  link.download = name;
  link.click();
}

export function causeOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
