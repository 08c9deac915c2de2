// Joins the page's controls to the kit, the editor and the user's files.
import { Board } from "./board";
import { causeOf, element, onClick, saveText, say } from "./dom";
import { Editor } from "./editor";
import { startFlashing } from "./flashing";
import { Kit } from "./kit";
import { decodeText, parseText, toMessage, toText, type Pattern } from "./pattern";
import { sendToKit } from "./serial";
import { commandWaveform, importWaveform } from "./wire";

/** Filled in by build.ts. Each example is an import message. */
declare const BUILT: {
  hex: string;
  drives: number[];
  examples: Record<string, number[]>;
  files: Record<string, string>;
};

function example(name: string): Pattern {
  const [, delay = 100, ...frames] = BUILT.examples[name] ?? [1, 100, 0, 0, 0, 0, 0, 0, 0, 0];
  return { frames, delay };
}

const board = new Board(new Kit(BUILT.hex, BUILT.drives));
const editor = new Editor(example("heartbeat"));
startFlashing(BUILT.files);

// A control gives its command as data-id, with operand 1 in data-first and operand 2 as its value.
for (const control of document.querySelectorAll<HTMLButtonElement | HTMLInputElement>("[data-id]")) {
  control.addEventListener(control instanceof HTMLButtonElement ? "click" : "input", () => {
    const source = control.dataset.from ? element(control.dataset.from, HTMLInputElement) : control;
    if (!source.reportValidity()) return;
    board.send(commandWaveform(Number(control.dataset.id), Number(control.dataset.first ?? 0), Number(source.value)));
  });
}

const examples = element("examples", HTMLSelectElement);
for (const name of ["blank", ...Object.keys(BUILT.examples)]) examples.add(new Option(name.replaceAll("-", " "), name));
examples.addEventListener("change", () => {
  if (examples.value) editor.change(example(examples.value));
});

onClick("import", () => {
  board.send(importWaveform(toMessage(editor.pattern)));
  say("Sent to the simulated kit as serial, three times. It listens in Sweep and Display modes.");
});

onClick("save", () => saveText("pattern.txt", toText(editor.pattern)));

const chooser = element("file", HTMLInputElement);
onClick("open", () => chooser.click());
chooser.addEventListener("change", async () => {
  const file = chooser.files?.[0];
  if (!file) return;
  try {
    if (file.size > 1e6) throw new Error("the file is larger than 1 MB");
    editor.change(parseText(decodeText(new Uint8Array(await file.arrayBuffer()))));
    say(`Opened ${file.name}.`);
  } catch (error) {
    say(`${file.name}: ${causeOf(error)}`, true);
  }
  chooser.value = "";
});

const send = element("send", HTMLButtonElement);
send.hidden = !("serial" in navigator);
element("no-serial", HTMLElement).hidden = !send.hidden;
send.addEventListener("click", async () => {
  send.disabled = true;
  try {
    await sendToKit(toMessage(editor.pattern), (repeat, of) => say(`Sending, repeat ${repeat} of ${of}…`));
    say("Sent. The kit cannot answer, so look at its LEDs.");
  } catch (error) {
    say(`Not sent: ${causeOf(error)}`, true);
  }
  send.disabled = false;
});
