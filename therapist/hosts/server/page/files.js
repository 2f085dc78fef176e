// Documents: choosing or dropping one, and downloading it with its corrections.

import { corrected, proseOf } from "./api.js";
import { $, element } from "./dom.js";
import { complain, notify } from "./messages.js";
import { say } from "./words.js";

const LARGEST = 100; // megabytes, as in writer.py
const LEFT_ALONE_NAMED = 8;

// `onOpen(file, text, languages)` gets a copy in memory, so that the original may be changed or moved meanwhile.
export function listen(onOpen) {
  let latest;
  const open = async (original) => {
    if (!(latest = original)) return;
    complain("");
    notify(say("opening", original.name), true);
    try {
      if (original.size > LARGEST << 20) throw new Error(say("tooLarge", LARGEST));
      const bytes = await original.arrayBuffer().catch(() => Promise.reject(new Error(say("unreadable"))));
      const file = new File([bytes], original.name);
      const { text, languages } = await proseOf(file);
      if (latest !== original) return;
      notify("");
      onOpen(file, text, languages);
    } catch (error) {
      if (latest === original) complain(`${original.name}: ${error.message}`);
    }
  };
  $("open").onclick = () => $("picker").click();
  $("picker").onchange = ({ target }) => {
    open(target.files[0]);
    target.value = "";
  };
  const whenFile = (type, act) =>
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      act(event);
    });
  whenFile("dragenter", () => ($("drop").hidden = false));
  whenFile("dragover", () => ($("drop").hidden = false));
  whenFile("dragleave", ({ target }) => ($("drop").hidden ||= target === $("drop")));
  whenFile("drop", ({ dataTransfer }) => {
    $("drop").hidden = true;
    open(dataTransfer.files[0]);
  });
}

// Says whether it worked.
export async function download(file, corrections) {
  complain("");
  notify(say("saving"), true);
  try {
    const { content, leftAlone } = await corrected(file, corrections);
    const name = file.name.replace(/(\.[^.]*)?$/, (suffix) => say("correctedName") + suffix);
    const href = URL.createObjectURL(content);
    element("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    const lines = leftAlone.slice(0, LEFT_ALONE_NAMED).map(({ text, reason }) => `${text}: ${reason}`);
    if (lines.length) complain([say("leftAlone", leftAlone.length), ...lines].join("\n"));
    else notify(say("saved", name));
    return true;
  } catch (error) {
    complain(`${file.name}: ${error.message}`);
  }
}
