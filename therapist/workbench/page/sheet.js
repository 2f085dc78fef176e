// One table's rows and their history. A row is {id, cells} and is never changed, so a state is just a list of rows.

import { locale, valueName } from "./words.js";

let lastId = 0;
const newRow = (cells) => ({ id: ++lastId, cells });
const sameCells = (one, other) => Object.keys({ ...one, ...other }).every((name) => (one[name] ?? "") === (other[name] ?? ""));

export class Sheet {
  faults = [];
  verdict = "checking"; // what to say when there are no faults
  allExamples = false; // whether to run them all, or only those of edited rows
  revealed = new Set(); // the columns that the user has asked for
  #past = [];
  #future = [];
  #editing = null; // the cell whose keystrokes make one step of the history
  #saved; // by row id, the row's line in the file and its cells there

  constructor({ saved, rows, ...about }) {
    Object.assign(this, about);
    const inFile = new Map(saved.map((row) => [row.line, { ...row, ...newRow(row.cells) }]));
    this.#saved = new Map([...inFile.values()].map((row) => [row.id, row]));
    this.rows = rows.map(({ line, cells }) => ({ id: (inFile.get(line) ?? newRow()).id, cells }));
  }

  get dirty() {
    const rows = this.rows.filter((row) => this.#saved.has(row.id) || !sameCells(row.cells, {}));
    return rows.length !== this.#saved.size || rows.some((row) => this.edited(row));
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  edited(row, column) {
    const saved = this.#saved.get(row.id)?.cells ?? {};
    return column ? (row.cells[column] ?? "") !== (saved[column] ?? "") : row.cells !== saved && !sameCells(row.cells, saved);
  }

  // A cell as it is read rather than edited: a keyword in the page's language, and a shared note in full.
  shown(column, text = "") {
    const note = text[0] === "@" && this.notes[text];
    return note ? (locale === "ko" && note.note_ko) || note.note_en || note.note || note.note_ko : valueName(column, text);
  }

  // What the server takes.
  request(rows = this.rows) {
    const sent = rows.map(({ id, cells }) => ({ line: this.#saved.get(id)?.line ?? 0, cells }));
    return { name: this.name, stamp: this.stamp, rows: sent };
  }

  markSaved(rows, { lines, ...about }) {
    Object.assign(this, about);
    this.#saved = new Map(rows.map((row, at) => [row.id, { ...row, line: lines[at] }]).filter(([, row]) => row.line));
  }

  type(at, column, text) {
    const { id, cells } = this.rows[at];
    const rows = this.rows.with(at, { id, cells: { ...cells, [column]: text } });
    if (this.#editing === `${id} ${column}`) this.rows = rows;
    else this.#step(rows);
    this.#editing = `${id} ${column}`;
  }

  leaveCell() {
    this.#editing = null;
  }

  insert(at, cells = {}) {
    this.#step(this.rows.toSpliced(at, 0, newRow(cells)));
  }

  remove(at) {
    this.#step(this.rows.toSpliced(at, 1));
  }

  // Writes each of `block`'s cells over the row at the same place of `places`, or into a new row.
  paste(places, block) {
    const rows = [...this.rows];
    block.forEach((cells, n) => {
      const old = rows[places[n]];
      if (old) rows[places[n]] = { id: old.id, cells: { ...old.cells, ...cells } };
      else rows.push(newRow(cells));
    });
    this.#step(rows);
  }

  undo() {
    return this.#travel(this.#past, this.#future);
  }

  redo() {
    return this.#travel(this.#future, this.#past);
  }

  #step(rows) {
    this.#past.push(this.rows);
    this.#future = [];
    this.rows = rows;
    this.leaveCell();
  }

  // Gives the place of the first row that changed.
  #travel(from, to) {
    const left = this.rows;
    to.push(left);
    this.rows = from.pop();
    this.leaveCell();
    const at = this.rows.findIndex((row, n) => row !== left[n]);
    return at < 0 ? this.rows.length - 1 : at;
  }
}
