// The steps that put Sweeper on a real kit, for an owner who has only avrdude.
import { causeOf, element, onClick, saveText, say } from "./dom";
import { patchedHex } from "./pin-map";

/**
 * avrdude writes over any file, and no test for one reads the same in sh, cmd and PowerShell. So the backup's line begins
 * by verifying the lock bits against this file, and ends by writing the chip's signature over it, which never verifies.
 * It holds FF: a chip that is not locked.
 */
const TICKET = ":01000000FF00\r\n:00000001FF\r\n";

export function startFlashing(files: Record<string, string>): void {
  const programmer = element("programmer", HTMLSelectElement);
  const showLines = () => {
    for (const span of document.querySelectorAll("#flashing code span")) span.textContent = programmer.value;
    element("sketch-note", HTMLElement).hidden = !programmer.value.includes(".conf");
  };
  programmer.addEventListener("change", showLines);
  showLines();

  const counts = Array.from({ length: 8 }, (_, led) => {
    const label = element("counts", HTMLElement).appendChild(document.createElement("label"));
    const input = Object.assign(document.createElement("input"), { type: "number", min: "1", max: "10" });
    label.append(`LED ${led + 1}`, input);
    return input;
  });

  onClick("save-conf", () => saveText("t85-bytewise.conf", files["t85-bytewise.conf"] ?? ""));
  onClick("save-ticket", () => saveText("ticket.hex", TICKET));
  onClick("save-probe", () => saveText("probe.hex", files["probe.hex"] ?? ""));
  onClick("save-image", () => {
    try {
      const drives = counts.map((input) => input.valueAsNumber);
      saveText("sweeper.hex", patchedHex(files, drives, Number(element("first-index", HTMLSelectElement).value)));
      say(`Saved sweeper.hex for the pin map ${drives.join(",")}.`, false, "map-status");
    } catch (error) {
      say(`No board is wired so: ${causeOf(error)}. Watch another round, and count again.`, true, "map-status");
    }
  });
}
