// The kit on the page: its LEDs, button, voltage and scope, kept to real time.
import { element, onClick } from "./dom";
import { SUPPLY_VOLTS, type Kit } from "./kit";
import type { Edge, Waveform } from "./wire";

const SCAN_FRAME_SECONDS = 0.002048;
const FULL_DUTY = 0.49;

export class Board {
  private readonly leds = [...element("leds", HTMLElement).children] as HTMLElement[];
  private readonly slider = element("volts", HTMLInputElement);
  private readonly connected = element("connected", HTMLInputElement);
  private readonly scope = element("scope", HTMLCanvasElement);
  private burst: Edge[] = [];
  private running = false;

  constructor(private readonly kit: Kit) {
    const button = element("button", HTMLButtonElement);
    button.addEventListener("click", () => {
      kit.setButton(true);
      kit.setButton(false);
      this.setRunning(true);
    });
    this.slider.addEventListener("input", () => this.connect(true));
    this.connected.addEventListener("change", () => this.connect(this.connected.checked));
    onClick("pause", () => this.setRunning(!this.running));
    this.setRunning(!matchMedia("(prefers-reduced-motion: reduce)").matches);
    this.drawScope();

    let last = performance.now();
    let owed = 0;
    const animate = (now: number) => {
      // Light is steady only over whole frames of the scan. After a stall, do not race to catch up.
      owed = this.running ? Math.min(owed + Math.max(now - last, 0) / 1000, 0.25) : 0;
      last = now;
      const seconds = owed - (owed % SCAN_FRAME_SECONDS);
      owed -= seconds;
      if (seconds > 0) this.advance(seconds);
      requestAnimationFrame(animate);
    };
    requestAnimationFrame(animate);
  }

  /** A sender takes the line from the voltage. */
  send(waveform: Waveform): void {
    if (this.connected.checked) this.connect(false);
    this.kit.send(waveform);
    this.setRunning(true);
  }

  private setRunning(running: boolean): void {
    this.running = running;
    element("pause", HTMLElement).textContent = running ? "Pause" : "Run";
  }

  private connect(connected: boolean): void {
    this.connected.checked = connected;
    this.kit.volts = connected ? this.slider.valueAsNumber : undefined;
    element("reading", HTMLElement).textContent = `${this.slider.valueAsNumber.toFixed(2)} V`;
    this.drawScope();
  }

  private advance(seconds: number): void {
    this.kit.run(seconds);
    const duties = this.kit.look();
    duties.forEach((duty, led) => {
      this.leds[led]?.style.setProperty("--glow", (Math.min(duty / FULL_DUTY, 1) ** (1 / 2.2)).toFixed(2));
    });
    const lit = duties.flatMap((duty, led) => (duty > FULL_DUTY / 2 ? [led + 1] : []));
    element("leds", HTMLElement).setAttribute("aria-label", `Lit: ${lit.join(" ") || "none"}`);
    element("clock", HTMLElement).textContent = `${this.kit.now.toFixed(1)} s`;

    if (this.kit.trace.length === 0) return;
    for (const edge of this.kit.trace.splice(0)) {
      const rested = edge.at - (this.burst.at(-1)?.at ?? 0) > 0.002 && !edge.high;
      if (rested || this.burst.length > 2000) this.burst = [];
      this.burst.push(edge);
    }
    this.drawScope();
  }

  /** Like a triggered scope, it holds the start of the last burst. */
  private drawScope(): void {
    const pen = this.scope.getContext("2d");
    if (!pen) return;
    const { width, height } = this.scope;
    const y = (share: number) => 12 + (height - 24) * (1 - share);
    const edges = this.kit.volts === undefined ? this.burst : [];
    const first = edges[0]?.at ?? 0;
    const span = Math.min(Math.max((edges.at(-1)?.at ?? 0) - first, 0.001), 0.012);

    pen.clearRect(0, 0, width, height);
    pen.strokeStyle = edges.length > 0 || this.kit.volts !== undefined ? "#ffbe46" : "#55606e";
    pen.lineWidth = 3;
    pen.beginPath();
    let level = y((this.kit.volts ?? SUPPLY_VOLTS) / SUPPLY_VOLTS);
    pen.moveTo(0, level);
    for (const { at, high } of edges) {
      const x = width * (0.04 + (0.92 * (at - first)) / span);
      pen.lineTo(x, level);
      pen.lineTo(x, (level = y(high ? 1 : 0)));
    }
    pen.lineTo(width, level);
    pen.stroke();
    element("span", HTMLElement).textContent = edges.length > 0 ? `${(1000 * span).toFixed(1)} ms of the last burst` : "";
  }
}
