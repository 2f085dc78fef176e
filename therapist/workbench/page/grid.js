// Shows a sheet. Only the rows in view are drawn. One text field lies over the current cell and is never redrawn,
// so an input method can start composing on the first key and is not interrupted.

import { $, el, fill } from "./dom.js";
import { term } from "./words.js";

const ROW_HEIGHT = 30; // pixels, like the widths
const NUMBER_WIDTH = 48;
const NARROWEST = 46;
const WIDEST = 420;
const NAMING = ["typed", "intended", "word", "name", "id", "level"];
const WIDEST_NAMING = 110;
const PADDING = 18;
const RARE = 0.1;
const MEASURED = 100; // cells of a column
const SPARE_ROWS = 8;
const editor = $("editor");
const frame = $("grid");
const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);

const isOff = ({ cells }) => /^(yes|예)$/i.test(cells.off ?? "") || /^(off|끔)$/i.test(cells.cost ?? "");
const ruler = Object.assign(el("canvas").getContext("2d"), { font: getComputedStyle(frame).font });
const room = (text) => Math.ceil(ruler.measureText(text).width) + PADDING;

// What a column needs for its name, and what it would like for nine in ten of its filled cells.
// A column that says which row it is needs room for its cells. One that few rows fill gets no more than it needs.
function wishOf(column, sheet) {
  const texts = sheet.rows.map((row) => row.cells[column]).filter(Boolean);
  const sample = texts.filter((_, n) => n % Math.ceil(texts.length / MEASURED) === 0);
  const widths = sample.map((text) => room(sheet.shown(column, text))).sort((one, other) => one - other);
  const [name, usual] = [room(term(column)), Math.min(widths[Math.floor(0.9 * widths.length)] ?? 0, WIDEST)];
  const least = Math.max(name, NAMING.includes(column) ? Math.min(widths.at(-1) ?? 0, WIDEST_NAMING) : NARROWEST);
  return { least, most: texts.length < RARE * sheet.rows.length ? least : Math.max(least, usual) };
}

// The widest columns give way until all fit, and spare room is shared. If they cannot fit, the frame scrolls.
function fitted(wishes, width) {
  const widths = (cap) => wishes.map(({ least, most }) => Math.max(least, Math.min(most, cap)));
  let cap = WIDEST;
  while (cap > 0 && sum(widths(cap)) > width) cap -= 2;
  const scale = Math.max(1, width / sum(widths(cap)));
  return widths(cap).map((each) => Math.floor(each * scale));
}

export class Grid {
  #sheet;
  #columns = [];
  #wishes = [];
  #widths = [];
  #places = []; // of the rows that pass the filter
  #filter = "";
  #row = 0; // an index of #places
  #column = 0;
  #entered = ""; // the current cell's text when it was entered
  #changed;
  #reveal;

  // `reveal` brings a column into the grid that has been left out of it.
  constructor(changed, reveal) {
    [this.#changed, this.#reveal] = [changed, reveal];
    frame.addEventListener("scroll", () => this.draw());
    new ResizeObserver(() => this.draw()).observe(frame);
    $("cells").addEventListener("mousedown", (event) => this.#click(event));
    editor.addEventListener("input", () => this.#type());
    editor.addEventListener("keydown", (event) => this.#key(event));
    editor.addEventListener("paste", (event) => this.#paste(event));
  }

  // The current row's place in the sheet.
  get at() {
    return this.#places[this.#row];
  }

  show(sheet, columns, filter) {
    if (sheet !== this.#sheet) {
      this.#row = this.#column = 0;
      frame.scrollTo(0, 0);
    }
    [this.#sheet, this.#columns, this.#filter] = [sheet, columns, filter.normalize().toLowerCase()];
    this.#wishes = columns.map((column) => wishOf(column, sheet));
    this.#sift();
    this.#enter(this.#row, this.#column);
  }

  // Goes to a row of the sheet, which is shown even if the filter would hide it.
  go(at, column = this.#columns[this.#column]) {
    if (!this.#columns.includes(column) && this.#sheet.columns.includes(column)) this.#reveal(column);
    this.#sift(at);
    this.#move(this.#places.indexOf(at), this.#columns.indexOf(column));
  }

  draw() {
    if (!this.#sheet) return;
    this.#widths = fitted(this.#wishes, frame.clientWidth - NUMBER_WIDTH);
    this.#placeEditor();
    const first = Math.max(0, Math.floor(frame.scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const inView = this.#places.slice(first, first + frame.clientHeight / ROW_HEIGHT + 2 * SPARE_ROWS);
    const faults = Map.groupBy(this.#sheet.faults, (fault) => fault.id);
    const names = this.#columns.map((column) => el("div", { role: "columnheader", title: `${term(column)} (${column})` }, term(column)));
    const header = el("div", { role: "row", class: "head", "aria-rowindex": 1 }, el("div", { role: "columnheader" }), names);
    const canvas = $("canvas").style;
    canvas.setProperty("--columns", [NUMBER_WIDTH, ...this.#widths].map((width) => `${width}px`).join(" "));
    canvas.setProperty("--row", `${ROW_HEIGHT}px`);
    canvas.height = `${(this.#places.length + 1) * ROW_HEIGHT}px`;
    canvas.width = `${this.#left(this.#columns.length)}px`;
    $("cells").ariaRowCount = this.#places.length + 1;
    fill($("cells"), header, inView.map((at, n) => this.#drawRow(at, first + n, faults)));
    const own = faults.get(this.#sheet.rows[this.at]?.id)?.find((fault) => fault.column === this.#columns[this.#column]);
    editor.ariaInvalid = Boolean(own);
    editor.title = own?.message ?? "";
    this.#drawLongCells();
  }

  #drawRow(at, shown, allFaults) {
    const row = this.#sheet.rows[at];
    const faults = allFaults.get(row.id) ?? [];
    const cells = this.#columns.map((column, n) => {
      const fault = faults.find((each) => each.column === column);
      const look = fault ? "fault" : this.#sheet.edited(row, column) && "edited";
      const text = row.cells[column];
      return el("div", { role: "gridcell", class: look, title: fault?.message ?? text, "data-column": n }, this.#sheet.shown(column, text));
    });
    const about = { role: "rowheader", class: faults.length > 0 && "fault", title: faults[0]?.message };
    const place = { style: { top: `${(shown + 1) * ROW_HEIGHT}px` }, "data-row": shown, "aria-rowindex": shown + 2 };
    return el("div", { role: "row", class: `${shown === this.#row ? "current" : ""} ${isOff(row) ? "off" : ""}`, ...place }, el("div", about, at + 1), cells);
  }

  #left(column) {
    return this.#widths.slice(0, column).reduce((sum, width) => sum + width, NUMBER_WIDTH);
  }

  #sift(kept) {
    const passes = (row) => !this.#filter || Object.values(row.cells).some((cell) => cell.toLowerCase().includes(this.#filter));
    this.#places = this.#sheet.rows.flatMap((row, at) => (at === kept || passes(row) ? [at] : []));
  }

  #enter(row, column) {
    this.#row = Math.max(0, Math.min(row, this.#places.length - 1));
    this.#column = Math.max(0, Math.min(column, this.#columns.length - 1));
    this.#sheet.leaveCell();
    const name = this.#columns[this.#column];
    editor.hidden = this.at === undefined;
    editor.value = this.#entered = this.#sheet.rows[this.at]?.cells[name] ?? "";
    editor.ariaLabel = `${term(name)} ${this.at + 1}`;
    this.draw();
    document.dispatchEvent(new Event("row-changed"));
  }

  // It grows over its neighbours to hold its text, but never out of the frame.
  #placeEditor() {
    const right = this.#left(this.#columns.length);
    const width = Math.min(Math.max(this.#widths[this.#column], room(editor.value)), right - NUMBER_WIDTH);
    editor.style.top = `${(this.#row + 1) * ROW_HEIGHT}px`;
    editor.style.left = `${Math.min(this.#left(this.#column), right - width)}px`;
    editor.style.width = `${width}px`;
  }

  // The current row's cells that are too long for their columns, or whose columns are left out, in full.
  #drawLongCells() {
    const cells = this.#sheet.rows[this.at]?.cells ?? {};
    const text = (column) => this.#sheet.shown(column, cells[column]);
    const long = this.#sheet.columns.filter((column) => cells[column] && room(text(column)) > (this.#widths[this.#columns.indexOf(column)] ?? 0));
    const name = (column) => el("button", { class: "link", tabindex: -1, onclick: () => this.go(this.at, column) }, term(column));
    fill($("row"), long.map((column) => el("div", {}, el("dt", {}, name(column)), el("dd", {}, text(column)))));
  }

  #move(row, column) {
    editor.blur(); // commits a syllable that is still being composed to the cell that it was typed in
    this.#enter(row, column);
    editor.focus({ preventScroll: true });
    editor.select();
    editor.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  #click(event) {
    const row = event.target.closest("[data-row]");
    if (!row) return;
    event.preventDefault();
    this.#move(Number(row.dataset.row), Number(event.target.dataset.column ?? 0));
  }

  #type() {
    this.#sheet.type(this.at, this.#columns[this.#column], editor.value);
    this.#changed();
  }

  #key(event) {
    if (event.isComposing || event.keyCode === 229 || event.ctrlKey || event.metaKey || event.altKey) return;
    const { selectionStart: start, selectionEnd: end, value } = editor;
    const back = event.shiftKey ? -1 : 1;
    const page = Math.floor(frame.clientHeight / ROW_HEIGHT) - 2;
    const down = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Enter: back }[event.key];
    if (down) this.#move(this.#row + down, this.#column);
    else if (event.key === "ArrowLeft" && start === 0 && !event.shiftKey) this.#move(this.#row, this.#column - 1);
    else if (event.key === "ArrowRight" && end === value.length && !event.shiftKey) this.#move(this.#row, this.#column + 1);
    else if (event.key === "F2") editor.setSelectionRange(value.length, value.length);
    else if (event.key === "Escape") this.#escape();
    else if (event.key !== "Tab" || !this.#tab(back)) return;
    event.preventDefault();
  }

  // Past either end of the table, Tab leaves it.
  #tab(step) {
    const width = this.#columns.length;
    const cell = this.#row * width + this.#column + step;
    const inside = cell >= 0 && cell < this.#places.length * width;
    if (inside) this.#move(Math.floor(cell / width), cell % width);
    return inside;
  }

  #escape() {
    if (editor.value === this.#entered) return $("examples").focus();
    editor.value = this.#entered;
    editor.select();
    this.#type();
  }

  // Several cells from a spreadsheet.
  #paste(event) {
    const text = event.clipboardData.getData("text/plain").replace(/\r?\n$/, "");
    if (!/[\t\n]/.test(text)) return;
    event.preventDefault();
    const columns = this.#columns.slice(this.#column);
    const cellsOf = (line) => Object.fromEntries(line.split("\t", columns.length).map((cell, n) => [columns[n], cell]));
    this.#sheet.paste(this.#places.slice(this.#row), text.split(/\r?\n/).map(cellsOf));
    this.go(this.at);
    this.#changed();
  }
}
