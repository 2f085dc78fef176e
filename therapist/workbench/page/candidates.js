// The Try tab: why each word of a sentence is flagged or passed, and its candidates with their rules and score.

import { ask } from "./api.js";
import { $, el, percent, refill } from "./dom.js";
import { addView, showView } from "./panel.js";
import { offerRule } from "./rule.js";
import { ruleLink } from "./tables.js";
import { t, term } from "./words.js";

const NOTHING = { text: "", words: [], readings: [] };
let answer = NOTHING;
let chosen = null; // where the word starts that the user has chosen; until then, the first that is flagged is shown
const unfolded = new Map(); // by candidate, where the user has opened or closed its score

export const units = (text) => text.replaceAll(" ", "␣") || "∅";
const signed = (number) => (number < 0 ? "−" : "+") + Math.abs(number).toFixed(1);

function alignment(columns) {
  if (!columns.length) return null;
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
    el("span", {}, cost !== null && t("cost", cost.toFixed(1))),
    place ? ruleLink(place) : el("span", {}, t("noRule")),
    el("p", {}, note && `${note} `, el("span", {}, [...names].join(" · "))),
  );
}

function score({ text, parts }, open) {
  const entries = Object.entries(parts).sort((one, other) => Math.abs(other[1]) - Math.abs(one[1]));
  if (!entries.length) return null;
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

// The server counts characters, and a string here counts halves of some.
const offset = (at) => [...answer.text].slice(0, at).join("").length;

function sentence(current) {
  let done = 0;
  const pieces = answer.words.flatMap((word) => {
    const [start, end] = [offset(word.start), offset(word.end)];
    if (start < done) return [];
    const state = { class: word.flagged && "flagged", "aria-pressed": String(word === current), onclick: () => ((chosen = start), draw()) };
    const before = answer.text.slice(done, start);
    done = end;
    return [before, el("button", state, answer.text.slice(start, end))];
  });
  return el("p", { class: "sentence" }, pieces, answer.text.slice(done));
}

function verdict({ flagged, message, reasons }) {
  const reason = ({ message, place }) => el("li", {}, message, " ", place && ruleLink(place));
  const heading = el("h4", { class: flagged ? "bad" : "good" }, t(flagged ? "flagged" : "passed"));
  return el("div", { class: "reasons" }, heading, message && el("p", {}, message), el("ul", {}, reasons.map(reason)));
}

function draw() {
  const { text, words, readings, known } = answer;
  const hint = (key) => el("p", { class: "hint" }, t(key));
  const picked = chosen === null ? undefined : words.find((each) => offset(each.end) > chosen);
  const word = picked ?? words.find((each) => each.flagged) ?? words[0];
  const reading = readings[word?.reading];
  refill($("verdict"), word ? [sentence(word), words.length > 1 && hint("chooseWord"), verdict(word)] : hint(text ? "noWords" : "tryHint"));
  offerRule(word && { ...word, text, start: offset(word.start), end: offset(word.end) });
  const heading = el("h3", {}, t("candidates"), known !== null && ` · ${t(known ? "known" : "unknown")}`);
  refill($("readings"), reading && [heading, reading.length ? el("ol", {}, reading.map(card)) : hint("noCandidates")]);
}

const refresh = addView("try", async () => {
  const text = $("text").value;
  answer = text.trim() ? await ask("candidates", { text }) : NOTHING;
  draw();
});

export function tryText(text, at = null) {
  $("text").value = text;
  chosen = at;
  showView("try");
  $("text").focus();
}

// Also while composing: a Korean word's last syllable stays open until the next key.
$("text").addEventListener("input", () => ((chosen = null), refresh()));

$("text").addEventListener("select", () => {
  const { value, selectionStart, selectionEnd } = $("text");
  const selected = value.slice(selectionStart, selectionEnd);
  const [typed, start] = [selected.trim(), selectionEnd - selected.trimStart().length];
  if (typed) offerRule({ text: value, start, end: start + typed.length, typed, intended: "" });
});
document.addEventListener("text-chosen", ({ detail }) => tryText(detail.text, detail.at));
