// The Confusions tab: which letter is typed for which, as a heat map on the keyboard and as a matrix.

import { ask } from "./api.js";
import { units } from "./candidates.js";
import { $, el, fill, refill, rove } from "./dom.js";
import { addView } from "./panel.js";
import { openTable } from "./tables.js";
import { t, tableName, term } from "./words.js";

const FAINTEST = 0.12; // so that the rarest confusion still differs from none
let picture;
let meant = null; // the letter of the chosen key

const weight = (cell) => cell.count ?? Math.exp(-cell.cost);
const total = (cells) => cells.reduce((sum, cell) => sum + weight(cell), 0);

// Gives the look for a weight, on a logarithmic scale over `weights`.
function heatScale(weights) {
  const logs = weights.filter(Boolean).map(Math.log);
  const [low, high] = [Math.min(...logs), Math.max(...logs)];
  return (value) => {
    const heat = value && FAINTEST + (1 - FAINTEST) * (high > low ? (Math.log(value) - low) / (high - low) : 1);
    return { style: { "--heat": `${100 * heat}%` }, "data-hot": heat > 0.6 };
  };
}

function describe(cell) {
  const amount = cell.count ? t("seen", cell.count) : t("cost", cell.cost.toFixed(1));
  const rule = cell.place && `${tableName(cell.place.table)} ${t("row", cell.place.row + 1)}`;
  return [`${units(cell.typed)} → ${units(cell.intended)}`, amount, rule].filter(Boolean).join(" · ");
}

function drawKeyboard() {
  const { keys, cells } = picture;
  const bearsOn = (key) => (cell) => key.letters.includes(meant ? cell.typed : cell.intended) && (!meant || cell.intended === meant);
  const weights = keys.map((key) => total(cells.filter(bearsOn(key))));
  const heat = heatScale(weights);
  const [top, left] = ["row", "column"].map((side) => Math.min(...keys.map((key) => key[side])));
  const [height, width] = [Math.max(...keys.map((key) => key.row)) - top + 1, Math.max(...keys.map((key) => key.column)) - left + 1];
  const stop = Math.max(0, keys.findIndex((key) => key.letters[0] === meant));
  const buttons = keys.map((key, at) => {
    const [letter, ...others] = key.letters;
    const onclick = () => ((meant = meant === letter ? null : letter), drawKeyboard());
    const state = { "aria-pressed": String(letter === meant), tabindex: at === stop ? 0 : -1, onclick };
    const button = el("button", { ...heat(weights[at]), ...state }, letter, el("small", {}, others.join("")));
    button.style.setProperty("--x", key.column - left);
    button.style.setProperty("--y", key.row - top);
    return button;
  });
  $("keyboard").style.setProperty("--across", Math.max(width, 10));
  $("keyboard").style.setProperty("--down", height);
  $("keyboard").hidden = !keys.length;
  refill($("keyboard"), buttons);
  $("keyboard-hint").textContent = meant ? t("keyHint", meant) : t(keys.length ? "keyboardHint" : "noKeyboard");
}

function drawMatrix() {
  const { letters, cells } = picture;
  const heat = heatScale(cells.map(weight));
  const byLetters = new Map(cells.map((cell) => [`${cell.typed}>${cell.intended}`, cell]));
  const square = (typed, intended) => {
    const cell = byLetters.get(`${typed}>${intended}`);
    const title = cell ? describe(cell) : `${units(typed)} → ${units(intended)}`;
    const explain = () => ($("matrix-hint").textContent = title);
    const onclick = () => cell?.place && openTable(cell.place.table, cell.place.row, "cost");
    const state = { title, tabindex: typed === letters[0] && intended === typed ? 0 : -1, class: cell?.conditional && "conditional" };
    return el("button", { ...heat(cell ? weight(cell) : 0), ...state, onclick, onfocus: explain, onmouseenter: explain });
  };
  const label = (letter) => el("span", {}, units(letter));
  const rows = letters.map((typed) => [label(typed), ...letters.map((intended) => square(typed, intended))]);
  $("matrix").style.setProperty("--across", letters.length + 1);
  refill($("matrix"), el("span"), letters.map(label), ...rows);
  $("matrix-hint").textContent = t("matrixHint");
}

const refresh = addView("confusions", async () => {
  const cause = $("cause").value;
  picture = await ask("confusions", { cause, pairs: $("evidence").value === "pairs" });
  if ($("cause").value !== cause) return; // another run is on its way
  const options = [...new Set([...picture.causes, cause])].filter(Boolean).map((name) => el("option", { value: name }, term(name)));
  fill($("cause"), el("option", { value: "" }, t("allCauses")), options).value = cause;
  drawKeyboard();
  drawMatrix();
});

for (const id of ["cause", "evidence"]) $(id).addEventListener("change", refresh);
$("matrix").addEventListener("mouseleave", () => ($("matrix-hint").textContent = t("matrixHint")));
rove($("keyboard"));
rove($("matrix"), () => picture.letters.length);
