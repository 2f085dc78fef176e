// The personal dictionary, which the commands and the other hosts share.

import { call } from "./api.js";
import { $, element, icon } from "./dom.js";
import { say } from "./words.js";

let onChange;

export function listen(changed) {
  onChange = changed;
  $("show-words").onclick = () => {
    $("words").showModal();
    inDialog({});
  };
  $("new-word").onsubmit = async (event) => {
    event.preventDefault();
    const add = $("word").value.trim();
    if (add && (await inDialog({ add }))) $("word").value = "";
  };
}

// Takes { add } or { remove }, and says whether that changed anything.
export async function change(fields) {
  const { words, changed } = await call("words", fields);
  $("word-list").replaceChildren();
  if ($("words").open) for (const word of words) $("word-list").append(entry(word));
  if (fields.add ?? fields.remove) onChange(fields.add ?? fields.remove);
  return changed.length > 0;
}

async function inDialog(fields) {
  $("words-problem").textContent = "";
  try {
    await change(fields);
    return true;
  } catch (error) {
    $("words-problem").textContent = error.message;
  }
}

function entry(word) {
  const onclick = () => inDialog({ remove: word }).then(() => $("word").focus());
  return element("li", {}, word, element("button", { ariaLabel: say("remove", word), onclick }, icon("close")));
}
