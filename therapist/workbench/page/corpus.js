// The Corpus tab: what the rule in the current row flags in a text of the user's choice.

import { ask, coalesced, send } from "./api.js";
import { $, el, fill } from "./dom.js";
import { addView, isShown, working } from "./panel.js";
import { currentRule } from "./tables.js";
import { t, term } from "./words.js";

const PAUSE = 250; // milliseconds after a move in the grid
const LARGEST = 32 << 20; // bytes, as the server has it
let name = null;
let whole = false; // whether the next search reads all of it, however long that takes
let timer;

export const hasCorpus = () => Boolean(name);

function hit({ path, line, before, typed, intended, after }) {
  const text = el("p", {}, before, el("del", {}, typed), el("ins", {}, intended), after);
  const detail = { text: before + typed + after, at: before.length };
  const place = el("button", { class: "link", title: t("try"), onclick: () => document.dispatchEvent(new CustomEvent("text-chosen", { detail })) }, `${path}:${line}`);
  return el("li", {}, text, place);
}

function draw({ rule, hits, count, lines, complete }) {
  if (!rule) return fill($("matches"), el("p", { class: "hint" }, t("notInForce")));
  const onclick = () => ((whole = true), refresh());
  fill(
    $("matches"),
    el("h4", {}, el("span", { class: "word" }, `${rule.typed} → ${rule.intended}`), el("span", { class: "hint" }, term(rule.level))),
    el("div", { class: "bar" }, el("strong", { id: "match-count" }, t(complete ? "matches" : "matchesSoFar", count, lines)), !complete && el("button", { onclick }, t("readAll"))),
    el("ul", {}, hits.map(hit)),
    count > hits.length && el("p", { class: "hint" }, t("more", count - hits.length)),
  );
}

const refresh = addView("corpus", async () => {
  const [rule, all] = [await currentRule(), whole];
  whole = false;
  $("corpus-name").textContent = name === "pasted.txt" ? t("pasted") : (name ?? "");
  if (name && rule) draw(await ask("matches", { ...rule, whole: all }));
  else fill($("matches"), el("p", { class: "hint" }, t(name ? "chooseRule" : "corpusHint")));
});

async function load(body, chosen) {
  if (body.size > LARGEST) throw new Error(t("tooLarge"));
  ({ name } = await (await send("corpus", body, { name: chosen })).json());
  refresh();
}

export function startCorpus(given) {
  name = given;
}

document.addEventListener("row-changed", () => {
  clearTimeout(timer);
  if (isShown("corpus")) timer = setTimeout(refresh, PAUSE);
});
$("choose-corpus").addEventListener("click", () => $("corpus-file").click());
$("corpus-file").addEventListener("change", () => {
  const [file] = $("corpus-file").files;
  $("corpus-file").value = ""; // so that the same file can be chosen again
  if (file) working("corpus", () => load(file, file.name));
});
$("corpus-text").addEventListener("input", (event) => {
  if (event.target.value.trim()) sendPasted();
});
const sendPasted = coalesced(() => working("corpus", () => load(new Blob([$("corpus-text").value]), "pasted.txt")));
