// Sending to a real kit, through Web Serial.
import { IMPORT_BAUD } from "./wire";

const REPEATS = 5;
/** Twice what the kit needs, for an adapter that was slow to start sending. */
const GAP_MS = 100;

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

export async function sendToKit(message: Uint8Array, progress: (repeat: number, of: number) => void): Promise<void> {
  const port = await navigator.serial.requestPort();
  await port.open({ baudRate: IMPORT_BAUD });
  const writer = port.writable?.getWriter();
  try {
    if (!writer) throw new Error("the port cannot be written to");
    await pause(GAP_MS);
    for (let repeat = 1; repeat <= REPEATS; repeat++) {
      progress(repeat, REPEATS);
      await writer.write(message);
      // A write ends when the bytes are queued, not when they have gone.
      await pause((message.length * 10_000) / (0.97 * IMPORT_BAUD) + GAP_MS);
    }
  } finally {
    writer?.releaseLock();
    await port.close();
  }
}
