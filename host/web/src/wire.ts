// What a sender puts on the data line. Times are in seconds.
export interface Edge {
  at: number;
  high: boolean;
}

export interface Waveform {
  edges: Edge[];
  length: number;
}

export const IMPORT_BAUD = 9600;

function waveform(runs: readonly (readonly [high: boolean, seconds: number])[]): Waveform {
  const edges: Edge[] = [];
  let length = 0;
  for (const [high, seconds] of runs) {
    if (high !== edges.at(-1)?.high) edges.push({ at: length, high });
    length += seconds;
  }
  return { edges, length };
}

export function commandWaveform(id: number, operand1: number, operand2: number): Waveform {
  const unit = 50e-6;
  const word = (id << 11) | (operand1 << 8) | operand2;
  const runs: [boolean, number][] = [[true, 10 * unit], [false, 8 * unit], [true, 2 * unit]];
  for (let bit = 15; bit >= 0; bit--) {
    const low = (word >> bit) & 1 ? 3 : 1;
    runs.push([false, low * unit], [true, (4 - low) * unit]);
  }
  return waveform(runs);
}

export function importWaveform(message: Uint8Array): Waveform {
  const gap = [true, 0.06] as const;
  const bits = [...message].flatMap((byte) =>
    Array.from({ length: 10 }, (_, bit) => [(((0x200 | (byte << 1)) >> bit) & 1) === 1, 1 / IMPORT_BAUD] as const),
  );
  return waveform([gap, ...bits, gap, ...bits, gap, ...bits, gap]);
}
