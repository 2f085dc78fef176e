// The Try tab: candidates for a word or a sentence, each with its alignment, rules and score.

import { ask } from "./api.js";
import { $, el, percent, refill } from "./dom.js";
import { addView, showView } from "./panel.js";
import { ruleLink } from "./tables.js";
import { t, term } from "./words.js";

let answer = { pieces: [], readings: [] };
let chosen = 0; // which of a sentence's findings is shown
const unfolded = new Map(); // by candidate, where the user has opened or closed its score

export const units = (text) => text.replaceAll(" ", "␣") || "∅";
const signed = (number) => (number < 0 ? "−" : "+") + Math.abs(number).toFixed(1);

function alignment(columns) {
  const row = (side) => {
    const cells = columns.map((column) => el("td", { class: column.typed !== column.intended && side }, units(column[side])));
    return el("tr", {}, el("th", {}, t(side)), cells);
  };
  return el("div", { class: "alignment" }, el("table", {}, row("typed"), row("intended")));
}

function slip({ typed, intended, therapy, cause, cost, note, place }) {
  const names = new Set([therapy, cause].filter((name) => name !== "unnamed").map((name) => term(name.replace("_", "-"))));
  return el(
    "li",
    {},
    el("b", {}, `${units(typed)} → ${units(intended)}`),
    el("span", {}, t("cost", cost.toFixed(1))),
    place ? ruleLink(place) : el("span", {}, t("noRule")),
    el("p", {}, note && `${note} `, el("span", {}, [...names].join(" · "))),
  );
}

function score({ text, parts }, open) {
  const entries = Object.entries(parts).sort((one, other) => Math.abs(other[1]) - Math.abs(one[1]));
  const largest = Math.abs(entries[0]?.[1]) || 1;
  const bars = entries.filter(([, value]) => Math.abs(value) >= 0.05).map(([name, value]) => {
    const bar = el("i", { class: value < 0 ? "against" : "for", style: { width: `${(50 * Math.abs(value)) / largest}%` } });
    return el("div", { class: "part" }, el("span", {}, term(name)), el("div", {}, bar), el("span", {}, signed(value)));
  });
  const summary = el("summary", { onclick: () => unfolded.set(text, !details.open) });
  summary.textContent = t("score", signed(entries.reduce((sum, [, value]) => sum + value, 0)));
  const details = el("details", { open: unfolded.get(text) ?? open }, summary, bars);
  return details;
}

function card(candidate, rank) {
  const { text, probability, saved, columns, edits } = candidate;
  const moved = percent(saved ?? -1) !== percent(probability);
  const change = saved === null ? t("new") : t("was", percent(saved));
  const heading = el(
    "h4",
    {},
    el("span", { class: "word" }, text),
    moved && el("span", { class: `change ${probability > saved ? "good" : "bad"}` }, change),
    el("meter", { value: probability }),
    el("span", { class: "probability" }, percent(probability)),
  );
  return el("li", { class: "candidate" }, heading, alignment(columns), el("ul", {}, edits.map(slip)), score(candidate, !rank));
}

// The pieces alternate between plain text and findings.
function sentence(pieces) {
  const mark = (text, at) => {
    const onclick = () => ((chosen = at), draw());
    return el("button", { "aria-pressed": String(at === chosen), onclick }, text);
  };
  return el("p", { class: "sentence" }, pieces.map((text, n) => (n % 2 ? mark(text, (n - 1) / 2) : text)));
}

function draw() {
  const { pieces, readings, known } = answer;
  chosen = Math.max(0, Math.min(chosen, readings.length - 1));
  const reading = readings[chosen];
  const hint = (text) => el("p", { class: "hint" }, text);
  if (!reading) return refill($("readings"), hint(t(pieces.length ? "nothingFound" : "tryHint")));
  const list = reading.length ? el("ol", {}, reading.map(card)) : hint(t("noCandidates"));
  refill($("readings"), known === null ? sentence(pieces) : hint(t(known ? "known" : "unknown")), list);
}

const refresh = addView("try", async () => {
  const text = $("text").value;
  answer = text.trim() ? await ask("candidates", { text }) : { pieces: [], readings: [] };
  draw();
});

export function tryText(text) {
  $("text").value = text;
  showView("try");
  $("text").focus();
}

// Also while composing: a Korean word's last syllable stays open until the next key.
$("text").addEventListener("input", refresh);
