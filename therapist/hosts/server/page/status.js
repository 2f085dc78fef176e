// What surrounds the text and the cards: the counts, the headings, and what the checker is doing.

import { Unreachable } from "./api.js";
import { total } from "./counts.js";
import { $, write } from "./dom.js";
import { say } from "./words.js";

const QUIET = 1500; // characters that are checked without a word about it, so that nothing flickers while one types
const ICONS = { empty: "pen", clean: "accept", unreachable: "close", failed: "close" };

export function drawCounts(paragraphs) {
  const { all, letters } = total(paragraphs.map((paragraph) => paragraph.counts));
  const rule = $("byte-rule").value;
  write($("with-spaces"), say("characters", all.characters));
  write($("without-spaces"), say("characters", letters.characters));
  write($("bytes-with"), say("bytes", all[rule]));
  write($("bytes-without"), say("bytes", letters[rule]));
}

export function drawPanel(paragraphs, findings, checker) {
  const length = (pieces) => pieces.reduce((sum, piece) => sum + piece.text.length, 0);
  const [size, waiting] = [length(paragraphs), length(paragraphs.flatMap((paragraph) => paragraph.unchecked))];
  const state = stateOf(checker, size, waiting, findings.length);
  const sure = findings.filter((finding) => finding.sure).length;
  $("panel").dataset.state = state;
  $("panel").ariaBusy = !checker.failure && (!checker.ready || waiting > 0);
  write($("summary"), findings.length ? say("found", findings.length) : say("results"));
  $("accept-sure").hidden = !sure;
  write($("accept-sure"), say("acceptSure", sure));
  $("progress").classList.toggle("shown", Boolean(checker.ready) && !checker.failure && waiting > QUIET);
  $("progress").value = size && 1 - waiting / size;
  $("sample").hidden = size > 0 || Boolean(checker.failure);
  $("state").hidden = state === "found";
  if (state === "found") return;
  $("state-icon").setAttribute("href", `#i-${ICONS[state] ?? "pen"}`);
  write($("state-title"), say(state));
  write($("state-note"), state === "failed" ? checker.failure.message : say(`${state}Note`));
}

function stateOf(checker, size, waiting, found) {
  if (checker.failure) return checker.failure instanceof Unreachable ? "unreachable" : "failed";
  if (!checker.ready) return "preparing";
  if (!size) return "empty";
  if (found) return "found";
  return waiting > QUIET || (waiting && $("panel").dataset.state !== "clean") ? "checking" : "clean";
}
