// A pattern, and its text format.
export const MAX_FRAMES = 128;

export interface Pattern {
  /** Bit 0 is LED 1. */
  readonly frames: readonly number[];
  readonly delay: number;
}

export function toMessage({ frames, delay }: Pattern): Uint8Array {
  return Uint8Array.of(frames.length, delay, ...frames);
}

export function toText({ frames, delay }: Pattern): string {
  const draw = (frame: number) => Array.from({ length: 8 }, (_, led) => ((frame >> led) & 1 ? "#" : ".")).join("");
  return `delay ${delay}\n${frames.map(draw).join("\n")}\n`;
}

export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (first === 0xfe && second === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // A code page. DOS has its block and its dot where Windows has these two letters.
    return new TextDecoder("windows-1252").decode(bytes).replaceAll("Û", "█").replaceAll("ú", "·");
  }
}

// What follows takes the same steps as host/patterns/drawing.cpp, and tests/cases/text-format.txt
// holds both to the same results.
const ON = "#*Xx1█";
const isCell = (character: string) => `${ON}.-0·`.includes(character);
const allCells = (word: string) => [...word].every(isCell);

/** A # is both a lit LED and the start of a comment, and a mistyped frame must not pass for one. */
function isComment(words: readonly string[]): boolean {
  const [first = "", second = ""] = words;
  if (!first.startsWith("#")) return false;
  if (first.length === 1 && second.length > 1) return true;

  const prose = words.findIndex((word) => !allCells(word) && word.length > 1);
  if (prose === -1 && words.every(allCells)) return false;
  if (words.slice(0, prose === -1 ? undefined : prose).join("").length >= 7) return false;
  if (allCells(first)) return true;

  // "#note" has several letters, where "#ooooooo" and "##..#o.." have one.
  const letters = [...first].filter((character) => !isCell(character));
  return (new Set(letters).size > 1 && 2 * (first.length - letters.length) <= first.length + 1) || first.length < 4;
}

function readFrame(words: readonly string[]): number {
  let cells = "";
  for (const [index, word] of words.entries()) {
    // A # after the frame begins a comment, unless it may be a cell too many in a spaced-out row.
    const spaced = index > 2;
    const wordsFollow = !words.slice(index).every(allCells);
    const mayEnd = cells.length >= 8 ? !spaced || wordsFollow : wordsFollow && cells.length > 4 && !spaced;
    if (index > 0 && word.startsWith("#") && mayEnd) break;
    cells += word;
  }
  const stray = [...cells].find((character) => !isCell(character));
  if (stray) throw new Error(`“${stray}” is not a cell: use # * X 1 for on, . - 0 for off, and “# ” to begin a comment`);
  if (cells.length !== 8) throw new Error(`a frame has 8 cells, and this line has ${cells.length}`);
  return [...cells].reduce((frame, cell, led) => (ON.includes(cell) ? frame | (1 << led) : frame), 0);
}

function readDelay(line: string, earlier: number | undefined): number {
  const delay = Number(/^delay[\s:=]*(\d+|0x[\da-f]+|0b[01]+)\s*(?:ms)?(?:\s+#.*)?$/i.exec(line)?.[1]);
  if (Number.isNaN(delay)) throw new Error("the delay should be a whole number of milliseconds, as in “delay 40”");
  if (delay > 255) throw new Error("the delay must be 0 to 255 ms");
  if (earlier !== undefined && earlier !== delay) throw new Error("a pattern has one delay");
  return delay;
}

/** Throws an error that gives the line and the cause. */
export function parseText(text: string): Pattern {
  const frames: number[] = [];
  let delay: number | undefined;
  for (const [index, whole] of text.split(/\r\n|\r|\n/).entries()) {
    // A spreadsheet of one column may quote its lines, and pad them with separators.
    const line = whole.replace(/[,;\s]+$/, "").trim().replace(/^"(.*)"$/, "$1").replace(/(;|\/\/).*/, "").trim();
    const words = line.split(/\s+/);
    if (!line || isComment(words)) continue;
    try {
      if (/^delay(?![a-z])/i.test(line)) delay = readDelay(line, delay);
      else if (frames.push(readFrame(words)) > MAX_FRAMES) throw new Error(`the kit holds ${MAX_FRAMES} frames`);
    } catch (error) {
      throw new Error(`line ${index + 1}: ${error instanceof Error ? error.message : ""}`);
    }
  }
  if (frames.length === 0) throw new Error("it holds no frames");
  return { frames, delay: delay ?? 100 };
}
