// The grid, a frame a row, with its undo history and its copy in the browser's storage.
import { element, onClick, say } from "./dom";
import { MAX_FRAMES, parseText, toText, type Pattern } from "./pattern";

const STORAGE_KEY = "sweeper-pattern";
const NOT_KEPT = "This browser will not keep your drawing over a reload, so save it as a file.";

export class Editor {
  private readonly grid = element("grid", HTMLElement);
  private readonly delay = element("delay", HTMLInputElement);
  private readonly history: Pattern[] = [];
  private row = 0;
  private led = 0;
  /** While dragging: whether cells are being lit or put out. */
  private brush: boolean | undefined;

  constructor(public pattern: Pattern) {
    try {
      this.pattern = parseText(localStorage.getItem(STORAGE_KEY) ?? toText(pattern));
    } catch {
      say(NOT_KEPT, true);
    }
    this.grid.addEventListener("pointerdown", (event) => this.paintAt(event, true));
    this.grid.addEventListener("pointermove", (event) => this.paintAt(event, false));
    for (const end of ["pointerup", "pointercancel"]) addEventListener(end, () => (this.brush = undefined));
    this.grid.addEventListener("keydown", (event) => this.press(event));
    this.grid.addEventListener("click", (event) => {
      // A screen reader's click comes with no pointer.
      if (event.detail === 0 && this.moveTo(event.target)) this.change(this.painted(!this.isLit()));
    });
    addEventListener("keydown", (event) => {
      if (!(event.ctrlKey || event.metaKey) || event.key !== "z" || event.target === this.delay) return;
      event.preventDefault();
      this.undo();
    });
    this.delay.addEventListener("change", () => this.takeDelay());
    onClick("insert", () => this.insert());
    onClick("delete", () => this.remove());
    onClick("undo", () => this.undo());
    this.draw();
  }

  change(pattern: Pattern): void {
    this.history.push(this.pattern);
    this.adopt(pattern);
  }

  private adopt(pattern: Pattern): void {
    this.pattern = pattern;
    try {
      localStorage.setItem(STORAGE_KEY, toText(pattern));
    } catch {
      say(NOT_KEPT, true);
    }
    this.draw();
  }

  private undo(): void {
    const before = this.history.pop();
    if (before) this.adopt(before);
  }

  private takeDelay(): void {
    if (this.delay.validity.valid) return this.change({ ...this.pattern, delay: this.delay.valueAsNumber });
    say("The delay must be a whole number from 0 to 255 ms.", true);
    this.draw();
  }

  /** The new frame is a copy, because the next frame is usually much like the last. */
  private insert(): void {
    const frames = [...this.pattern.frames];
    if (frames.length === MAX_FRAMES) return;
    frames.splice(this.row, 0, frames[this.row++] ?? 0);
    this.change({ ...this.pattern, frames });
    this.cell()?.scrollIntoView({ block: "nearest" });
  }

  private remove(): void {
    const frames = this.pattern.frames.filter((_, row) => row !== this.row);
    this.change({ ...this.pattern, frames: frames.length > 0 ? frames : [0] });
  }

  private isLit(row = this.row, led = this.led): boolean {
    return (((this.pattern.frames[row] ?? 0) >> led) & 1) === 1;
  }

  private painted(lit: boolean): Pattern {
    const mask = 1 << this.led;
    const frames = this.pattern.frames.map((frame, row) => (row !== this.row ? frame : lit ? frame | mask : frame & ~mask));
    return { ...this.pattern, frames };
  }

  private moveTo(target: EventTarget | null): boolean {
    if (!(target instanceof HTMLElement) || target.dataset.led === undefined) return false;
    this.row = Number(target.dataset.row);
    this.led = Number(target.dataset.led);
    return true;
  }

  /** A whole stroke is one step of undo. */
  private paintAt(event: PointerEvent, begins: boolean): void {
    if (begins ? event.button !== 0 : this.brush === undefined) return;
    const target = document.elementFromPoint(event.clientX, event.clientY);
    if (begins && target instanceof HTMLElement && target.dataset.frame) {
      this.row = Number(target.dataset.frame);
      return this.draw();
    }
    if (!this.moveTo(target)) return;
    if (begins) this.history.push(this.pattern);
    this.brush ??= !this.isLit();
    this.adopt(this.painted(this.brush));
  }

  private press(event: KeyboardEvent): void {
    const actions: Record<string, () => unknown> = {
      ArrowLeft: () => (this.led = Math.max(this.led - 1, 0)),
      ArrowRight: () => (this.led = Math.min(this.led + 1, 7)),
      ArrowUp: () => (this.row = Math.max(this.row - 1, 0)),
      ArrowDown: () => this.row++,
      Home: () => (this.row = 0),
      End: () => (this.row = MAX_FRAMES),
      " ": () => this.change(this.painted(!this.isLit())),
      Enter: () => this.insert(),
      Delete: () => this.remove(),
    };
    const action = actions[event.key];
    if (!action) return;
    event.preventDefault();
    action();
    this.draw();
    this.cell()?.focus();
  }

  private cell(row = this.row, led = this.led): HTMLElement | undefined {
    const cell = this.grid.children[row]?.children[led + 1];
    return cell instanceof HTMLElement ? cell : undefined;
  }

  private addRow(row: number): void {
    const make = (parent: HTMLElement, role: string) => {
      const child = parent.appendChild(document.createElement("div"));
      child.setAttribute("role", role);
      return child;
    };
    const line = make(this.grid, "row");
    const number = make(line, "rowheader");
    number.textContent = String(row + 1);
    number.dataset.frame = String(row);
    for (let led = 0; led < 8; led++) {
      const cell = make(line, "gridcell");
      Object.assign(cell.dataset, { row, led });
      cell.setAttribute("aria-label", `Frame ${row + 1}, LED ${led + 1}`);
    }
  }

  private draw(): void {
    const { frames, delay } = this.pattern;
    this.row = Math.min(this.row, frames.length - 1);
    while (this.grid.children.length > frames.length) this.grid.lastElementChild?.remove();
    while (this.grid.children.length < frames.length) this.addRow(this.grid.children.length);
    frames.forEach((_, row) => {
      this.grid.children[row]?.classList.toggle("current", row === this.row);
      for (let led = 0; led < 8; led++) {
        this.cell(row, led)?.setAttribute("aria-selected", String(this.isLit(row, led)));
        this.cell(row, led)?.setAttribute("tabindex", row === this.row && led === this.led ? "0" : "-1");
      }
    });
    this.delay.valueAsNumber = delay;
    element("count", HTMLElement).textContent = `${frames.length} of ${MAX_FRAMES} frames`;
    element("insert", HTMLButtonElement).disabled = frames.length === MAX_FRAMES;
    element("undo", HTMLButtonElement).disabled = this.history.length === 0;
  }
}
