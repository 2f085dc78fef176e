// The Pairs tab: what the edits win and lose on a file of errors, and the rules that those errors suggest.

import { ask, send } from "./api.js";
import { tryText, units } from "./candidates.js";
import { $, el, fill, percent, refill } from "./dom.js";
import { addView, working } from "./panel.js";
import { appendRow } from "./tables.js";
import { t, term } from "./words.js";

const MOST_FOLLOWED = 2000; // pairs; a larger file is compared only on request
let loaded = null;
let comparison = null;
let stale = true;
let proposals = null;

function outcomes(kind) {
  const { count, shown } = comparison[kind];
  const item = ({ wrong, right, first }) =>
    el(
      "li",
      {},
      el("button", { class: "link", onclick: () => tryText(wrong) }, wrong),
      ` → ${right} `,
      kind !== "won" && first && el("span", { class: "hint" }, t("instead", first)),
    );
  const rest = count > shown.length && el("li", { class: "hint" }, t("more", count - shown.length));
  const summary = el("summary", {}, t(kind), " ", el("b", { class: count > 0 && { won: "good", lost: "bad" }[kind] }, count));
  return el("details", { id: kind, open: kind !== "missed" && count > 0 }, summary, el("ul", {}, shown.map(item), rest));
}

function drawComparison() {
  if (!comparison) return fill($("comparison"));
  const row = (name) => {
    const [saved, edited] = comparison[name];
    const look = edited !== saved && (edited > saved ? "good" : "bad");
    return el("tr", {}, el("th", {}, t(name)), el("td", {}, percent(saved)), el("td", { class: look }, percent(edited)));
  };
  const head = el("tr", {}, el("td"), el("th", {}, t("asSaved")), el("th", {}, t("withEdits")));
  const warning = stale && el("p", { class: "hint" }, t("stale"));
  fill($("comparison"), warning, el("table", {}, head, row("first"), row("topFive")), ["won", "lost", "missed"].map(outcomes));
}

function proposal(rule) {
  const { typed, intended, before, after, cost, example } = rule.cells;
  const accept = async () => {
    rule.accepted = true;
    await appendRow(rule.table, rule.cells);
    draw();
  };
  const context = (before || after) && ` / ${before} _ ${after}`;
  const details = [term(rule.table), t("cost", cost), t("seen", rule.count), example.replace(">", " → ")].filter(Boolean);
  const text = el("div", {}, el("b", {}, `${units(typed)} → ${units(intended)}`, context), el("p", { class: "hint" }, details.join(" · ")));
  return el("li", {}, text, el("button", { disabled: Boolean(rule.accepted), onclick: accept }, t(rule.accepted ? "accepted" : "accept")));
}

function draw() {
  $("loaded").textContent = loaded ? t("loaded", loaded.name, loaded.count) : t("pairsHint");
  $("compare").disabled = $("learn").disabled = $("evidence").options[1].disabled = !loaded;
  drawComparison();
  const hint = proposals && el("p", { class: "hint" }, t(proposals.length ? "optimistic" : "noProposals"));
  refill($("proposals"), proposals && [el("h3", {}, t("proposed")), hint, el("ul", {}, proposals.map(proposal))]);
}

async function compare() {
  stale = false;
  comparison = await ask("compare");
  draw();
}

async function load(file) {
  loaded = await (await send("pairs", file, { name: file.name })).json();
  comparison = proposals = null;
  draw();
  await compare();
}

async function learn() {
  proposals = (await ask("learn")).rules;
  draw();
}

export function startPairs(alreadyLoaded) {
  loaded = alreadyLoaded;
  draw();
}

addView("pairs", () => (stale && loaded?.count <= MOST_FOLLOWED ? compare() : draw()));
document.addEventListener("tables-changed", () => (stale = true));
$("load").addEventListener("click", () => $("file").click());
$("compare").addEventListener("click", () => working("pairs", compare));
$("learn").addEventListener("click", () => working("pairs", learn));
$("file").addEventListener("change", () => {
  const [file] = $("file").files;
  $("file").value = ""; // so that the same file can be chosen again
  if (file) working("pairs", () => load(file));
});
