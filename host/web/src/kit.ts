// The board around the chip: LEDs worked out from its pins, the button, and the data line.
import { EEPROMMemoryBackend } from "avr8js";
import { Chip, RAM_END, RAM_START, type ResetCause } from "./chip";
import { parseHex } from "./hex";
import type { Edge, Waveform } from "./wire";

export const SUPPLY_VOLTS = 3;
const CYCLES_PER_SECOND = 8e6;
const START_UP_SECONDS = 0.064;

/** Times are in seconds. `drives` is the SWEEPER_LEDS build option. */
export class Kit {
  readonly eeprom = new EEPROMMemoryBackend(512);
  now = 0;
  /** Changes of the data line; whoever reads them may empty it. */
  trace: Edge[] = [];
  /** What holds the line when no sender does; without it, the pull-up wins. */
  volts: number | undefined;

  private readonly flash: Uint16Array;
  private readonly dataMask: number;
  private chip: Chip | undefined;
  private ram: Uint8Array = new Uint8Array(RAM_END - RAM_START);
  private cause: ResetCause = "power";
  private bootsAt = START_UP_SECONDS;
  private script: Edge[] = [];
  private scriptEnd = 0;
  private sent = true;
  private line = true;
  private driven = 0;
  private drivenSince = 0;
  private lookedAt = 0;
  private lit = new Float64Array(8);

  constructor(hex: string, private readonly drives: readonly number[]) {
    const flash = new Uint8Array(8192).fill(0xff);
    flash.set(parseHex(hex));
    this.flash = new Uint16Array(flash.buffer);
    this.dataMask = drives.reduce((free, drive) => free & ~(1 << ((drive - 1) >> 1)), 0x1f);
  }

  /** Starts now, or after what is being sent. */
  send({ edges, length }: Waveform): void {
    const start = Math.max(this.now, this.scriptEnd);
    for (const { at, high } of edges) this.script.push({ at: start + at, high });
    this.scriptEnd = start + length;
  }

  /** The button is the reset pin. */
  setButton(pressed: boolean): void {
    if (this.chip) {
      this.ram = this.chip.cpu.data.slice(RAM_START, RAM_END);
      this.chip = undefined;
      this.cause = "pin";
      this.followPins();
    }
    this.bootsAt = pressed ? Infinity : this.now + START_UP_SECONDS;
  }

  run(seconds: number): void {
    const end = this.now + seconds;
    let next = 0;
    while (this.now < end) {
      for (let edge; (edge = this.script[next]) && edge.at <= this.now; next++) this.sent = edge.high;
      this.followLine();
      this.now = Math.min(end, this.script[next]?.at ?? end);
      if (!this.chip && this.now >= this.bootsAt) this.boot();
      this.chip?.runUntil(Math.ceil((this.now - this.bootsAt) * CYCLES_PER_SECOND));
    }
    this.script.splice(0, next);
  }

  /** The share of the time for which each LED has been driven since the last look. */
  look(): number[] {
    this.followPins();
    const duties = Array.from(this.lit, (time) => time / (this.drivenSince - this.lookedAt) || 0);
    this.lit.fill(0);
    this.lookedAt = this.drivenSince;
    return duties;
  }

  private get chipTime(): number {
    return this.chip ? this.bootsAt + this.chip.cycles / CYCLES_PER_SECOND : this.now;
  }

  private boot(): void {
    this.chip = new Chip(this.flash, this.eeprom, this.cause, this.ram, {
      supply: SUPPLY_VOLTS,
      pinsChanged: () => this.followPins(),
      volts: () => (this.pulledLow ? 0 : (this.volts ?? (this.line ? SUPPLY_VOLTS : 0))),
    });
    this.followLine();
  }

  private get pulledLow(): boolean {
    return ((this.chip?.drivenLow ?? 0) & this.dataMask) !== 0;
  }

  private followLine(): void {
    const line = this.sent && !this.pulledLow && (this.volts ?? SUPPLY_VOLTS) > SUPPLY_VOLTS / 2;
    if (line !== this.line) this.trace.push({ at: this.chipTime, high: line });
    this.line = line;
    this.chip?.setInputs(line ? this.dataMask : 0);
  }

  private followPins(): void {
    const now = this.chipTime;
    const high = this.chip?.drivenHigh ?? 0;
    const low = this.chip?.drivenLow ?? 0;
    let driven = 0;
    this.drives.forEach((drive, led) => {
      if ((this.driven >> led) & 1) this.lit[led] = (this.lit[led] ?? 0) + now - this.drivenSince;
      driven |= (((drive % 2 ? high : low) >> ((drive - 1) >> 1)) & 1) << led;
    });
    this.driven = driven;
    this.drivenSince = now;
    this.followLine();
  }
}
