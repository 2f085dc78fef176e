// The list of tables, and the editing of the one that is open: its commands, its faults and its saving.

import { ask, coalesced, send } from "./api.js";
import { $, el, refill, rove, say } from "./dom.js";
import { Grid } from "./grid.js";
import { Sheet } from "./sheet.js";
import { about, locale, t, tableName, term } from "./words.js";

const PAUSE = 200; // milliseconds after a keystroke before the edit is tried
const FIRST_TABLE = "rules";
// A table with more columns in use shows these only under the grid, for the current row.
const MOST_COLUMNS = 7;
const ASIDE = ["id", "source", "cause", "flags", "keeps", "example"];
const MOST_LISTED_FAULTS = 100;
const sheets = new Map();
const unsent = new Set();
const grid = new Grid(edited, (column) => (sheet.revealed.add(column), showTables()));
let listing = [];
let sheet;
let wanted; // the name of the table that was last asked for
let timer;
let queue = Promise.resolve();

const isRules = (name) => /^rules(_|$)/.test(name);

// Saves and drafts reach the server in the order in which they were made.
function inTurn(job) {
  queue = queue.then(job).catch((error) => say($("notice"), error.message));
  return queue;
}

const sendDrafts = coalesced(() =>
  inTurn(async () => {
    for (const each of unsent) {
      unsent.delete(each);
      await ask("draft", each.request());
    }
    document.dispatchEvent(new Event("tables-changed"));
    findFaults();
  }),
);

export const findFaults = coalesced(async () => {
  await queue;
  if (!sheet) return;
  const [checked, rows, examples] = [sheet, sheet.rows, sheet.allExamples];
  try {
    const { faults } = await ask("faults", { name: checked.name, examples });
    if (checked.rows !== rows || unsent.has(checked)) return; // they are of an older state
    checked.faults = faults.map((fault) => ({ ...fault, id: rows[fault.row]?.id }));
    checked.verdict = examples ? "examplesPass" : "noFaults";
  } catch (error) {
    say($("notice"), error.message);
  }
  draw();
});

function edited() {
  unsent.add(sheet);
  say($("notice"), "");
  sheet.allExamples = false;
  clearTimeout(timer);
  timer = setTimeout(sendDrafts, PAUSE);
  draw();
}

export async function openTable(name, row, column) {
  wanted = name;
  if (!sheets.has(name)) await inTurn(async () => sheets.set(name, new Sheet(await ask("table", { name }))));
  if (wanted !== name || !sheets.has(name)) return;
  if (sheet !== sheets.get(name)) {
    sheet = sheets.get(name);
    $("filter").value = "";
    say($("notice"), "");
    showTables();
    findFaults();
  }
  if (row !== undefined) grid.go(row, column);
}

export async function appendRow(name, cells) {
  await openTable(name);
  if (sheet.name !== name) return;
  sheet.insert(sheet.rows.length, cells);
  showTables();
  grid.go(sheet.rows.length - 1, "typed");
  edited();
}

// The current row, if it is one of a rules table, once the server has every edit.
export async function currentRule() {
  if (unsent.size) await sendDrafts();
  return sheet && isRules(sheet.name) && grid.at !== undefined ? { name: sheet.name, row: grid.at } : null;
}

export function ruleLink({ table, row }) {
  return el("button", { class: "link", onclick: () => openTable(table, row, isRules(table) ? "typed" : "cost") }, `${tableName(table)} ${t("row", row + 1)}`);
}

export function showTables() {
  if (!sheet) return;
  grid.show(sheet, $("all-columns").checked ? sheet.columns : chiefColumns(), $("filter").value);
  draw();
}

function chiefColumns() {
  const filled = (column) => sheet.rows.filter((row) => row.cells[column]).length;
  let chief = sheet.columns.filter((column) => !sheet.optional.includes(column) || filled(column));
  if (chief.length > MOST_COLUMNS) {
    const notes = chief.filter((column) => column.startsWith("note"));
    const note = [`note_${locale}`, "note"].find((column) => filled(column) > sheet.rows.length / 2) ?? notes[0];
    chief = chief.filter((column) => (notes.includes(column) ? column === note : !ASIDE.includes(column)));
  }
  return sheet.columns.filter((column) => chief.includes(column) || sheet.revealed.has(column));
}

function draw() {
  const dirty = sheet.dirty;
  $("title").textContent = tableName(sheet.name);
  $("state").textContent = `${t("rowCount", sheet.rows.length)} · ${t(dirty ? "unsaved" : sheet.standing)}`;
  $("state").className = dirty ? "unsaved" : "";
  $("comments").title = $("comments").textContent = about(sheet.name, sheet.comments.join(" "));
  $("grid").dataset.empty = sheet.rows.length ? "" : t(sheet.name === "rules" ? "noRules" : "noRows");
  $("optional").hidden = !sheet.optional.length && sheet.columns.length <= MOST_COLUMNS;
  $("save").disabled = !dirty;
  $("undo").disabled = !sheet.canUndo;
  $("redo").disabled = !sheet.canRedo;
  grid.draw();
  drawFaults();
  drawList();
}

function drawFaults() {
  const count = sheet.faults.length;
  $("fault-count").textContent = count ? t("faults", count) : t(sheet.verdict);
  $("fault-count").className = count ? "bad" : sheet.verdict === "checking" ? "hint" : "good";
  const items = sheet.faults.slice(0, MOST_LISTED_FAULTS).map(({ id, column, message }) => {
    const at = sheet.rows.findIndex((row) => row.id === id);
    const place = `${t("row", at + 1)} ${term(column)}`;
    return el("li", {}, at >= 0 && el("button", { class: "link", onclick: () => grid.go(at, column) }, place), " ", message);
  });
  refill($("faults"), items);
}

function drawList() {
  const entry = ({ name, dirty }) => {
    const current = name === sheet?.name;
    const state = { "aria-current": current, tabindex: current ? 0 : -1, "data-name": name, title: name };
    const look = (sheets.get(name)?.dirty ?? dirty) && "unsaved";
    return el("button", { ...state, class: look, onclick: () => openTable(name) }, tableName(name));
  };
  const groups = [...Map.groupBy(listing, (table) => table.group)];
  refill($("tables"), ...groups.map(([group, tables]) => [el("h3", {}, t(group)), ...tables.map(entry)]));
}

function save() {
  const saving = sheet;
  inTurn(async () => {
    if (!saving.dirty) return;
    const rows = saving.rows;
    saving.markSaved(rows, await ask("save", saving.request(rows)));
    say($("notice"), "");
    unsent.add(saving);
    showSaved();
    sendDrafts();
  });
}

// Saving can add a column. The grid is laid out again unless that would disturb typing.
const showSaved = () => (document.activeElement === $("editor") ? draw() : showTables());

async function revert() {
  if (sheet.dirty && !confirm(t("discard"))) return;
  const { name } = sheet;
  unsent.delete(sheet);
  await inTurn(() => ask("discard", { name }));
  sheets.delete(name);
  await openTable(name);
  sendDrafts();
}

function download() {
  const [exported, suffix] = [sheet, $("export").value];
  $("export").value = "";
  inTurn(async () => {
    const file = await (await send("export", JSON.stringify({ ...exported.request(), suffix }))).blob();
    el("a", { href: URL.createObjectURL(file), download: exported.name + suffix }).click();
  });
}

// Runs a change of the rows, and goes to the row that it gives.
function command(possible, change) {
  return () => {
    if (!sheet || !possible()) return;
    $("editor").blur();
    grid.go(Math.min(change(), sheet.rows.length - 1));
    edited();
  };
}

const undo = command(() => sheet.canUndo, () => sheet.undo());
const redo = command(() => sheet.canRedo, () => sheet.redo());
const deleteRow = command(() => grid.at !== undefined, () => (sheet.remove(grid.at), grid.at));

function addRow() {
  const at = (grid.at ?? sheet.rows.length - 1) + 1;
  $("editor").blur();
  sheet.insert(at);
  grid.go(at, "typed");
  edited();
}

// By the key's place, since under a Korean input method Ctrl+Z arrives as ㅋ.
function shortcut(event) {
  const control = event.ctrlKey || event.metaKey;
  const otherField = event.target.matches("input:not(#editor)");
  const key = /^[a-z]$/i.test(event.key) ? `Key${event.key.toUpperCase()}` : event.code;
  let action;
  if (control && key === "KeyS") action = save;
  else if (otherField || event.isComposing) return;
  else if (control) action = { KeyZ: event.shiftKey ? redo : undo, KeyY: redo, Enter: addRow }[key];
  else if (event.altKey && key === "Delete") action = deleteRow;
  if (!action) return;
  event.preventDefault();
  action();
}

async function runExamples() {
  $("examples").ariaBusy = true;
  sheet.allExamples = true;
  await findFaults();
  $("examples").ariaBusy = false;
}

export async function startTables(tables) {
  listing = tables;
  const buttons = { save, revert, undo, redo, add: addRow, delete: deleteRow, examples: runExamples };
  for (const [id, action] of Object.entries(buttons)) $(id).addEventListener("click", action);
  $("export").addEventListener("change", download);
  $("filter").addEventListener("input", showTables);
  $("all-columns").addEventListener("change", showTables);
  document.addEventListener("keydown", shortcut);
  addEventListener("beforeunload", (event) => [...sheets.values()].some((each) => each.dirty) && event.preventDefault());
  rove($("tables"));
  drawList();
  await openTable(FIRST_TABLE);
}
