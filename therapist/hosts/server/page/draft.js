// The text as paragraphs, each with what was found in it. A finding stays on its word while the text around it changes.

import { count } from "./counts.js";

const LONGEST_PIECE = 1500; // characters; a longer paragraph is checked sentence by sentence
const SENTENCE = /.{1,1000}?[.!?。]["'”’)]*\s|.{1,1000}(?:\s|$)|.{1,1000}/gsu;
const LETTER = /\p{L}/u;

class Paragraph {
  start = 0; // in the whole text
  language = ""; // a document may say which of several languages is to read it

  // Findings and corrected stretches have offsets into the paragraph.
  set(text, findings, corrected) {
    const pieces = text.length > LONGEST_PIECE ? [...text.matchAll(SENTENCE)] : [{ 0: text, index: 0 }];
    this.unchecked = pieces.filter((each) => LETTER.test(each[0])).map((each) => ({ text: each[0], start: each.index }));
    Object.assign(this, { text, findings, corrected, counts: count(text) });
    for (const finding of findings) finding.paragraph = this;
    return this;
  }

  // Takes the answers for its pieces. A finding that is still there stays the same object.
  take(answers) {
    this.unchecked = this.unchecked.filter(({ text, start }) => {
      const key = keyOf(this.language, text);
      if (!answers.has(key)) return true;
      const isInside = (finding) => finding.end > start && finding.start < start + text.length;
      const old = new Map(this.findings.filter(isInside).map((finding) => [finding.start + finding.text, finding]));
      const found = answers.get(key).map((each) => {
        const place = { start: start + each.start, end: start + each.end, paragraph: this };
        return Object.assign(old.get(place.start + each.text) ?? {}, each, place);
      });
      if (old.size || found.length) {
        this.findings = [...this.findings.filter((each) => !isInside(each)), ...found].sort((a, b) => a.start - b.start);
      }
      return false;
    });
  }
}

export const keyOf = (language, text) => (language ? `${language}\n${text}` : text);
export const startOf = (finding) => finding.paragraph.start + finding.start;
export const endOf = (finding) => finding.paragraph.start + finding.end;

export class Draft {
  paragraphs = [new Paragraph().set("", [], [])];

  constructor(text = "", languages = []) {
    this.edit({ start: 0, removed: "", inserted: text });
    languages.forEach((language, at) => (this.paragraphs[at].language = language));
  }

  get text() {
    return this.paragraphs.map((paragraph) => paragraph.text).join("\n");
  }

  edit({ start, removed, inserted, isCorrection }) {
    const { paragraphs } = this;
    const [first, last] = [start, start + removed.length].map((at) => paragraphs.findLastIndex((p) => p.start <= at));
    const [head, tail] = [paragraphs[first], paragraphs[last]];
    const [from, to] = [start - head.start, start + removed.length - tail.start];
    const text = head.text.slice(0, from) + inserted + tail.text.slice(to);
    const kept = (name) => [
      ...head[name].filter((mark) => mark.end <= from),
      ...(name === "corrected" && isCorrection ? [{ start: from, end: from + inserted.length }] : []),
      ...tail[name].filter((mark) => mark.start >= to).map((mark) => moved(mark, from + inserted.length - to)),
    ];
    const marks = [kept("findings"), kept("corrected")];
    let offset = 0;
    const made = text.split("\n").map((line, number) => {
      const own = marks.map((list) => list.splice(0, list.findLastIndex((m) => m.end <= offset + line.length) + 1));
      for (const mark of own.flat()) moved(mark, -offset);
      offset += line.length + 1;
      return (number ? new Paragraph() : head).set(line, ...own);
    });
    this.paragraphs = paragraphs.slice(0, first).concat(made, paragraphs.slice(last + 1));
    offset = 0;
    for (const paragraph of this.paragraphs) [paragraph.start, offset] = [offset, offset + paragraph.text.length + 1];
  }

  // The paragraphs that pass the test will be checked again.
  doubt(test) {
    for (const each of this.paragraphs) if (test(each.text)) each.set(each.text, each.findings, each.corrected);
  }
}

function moved(mark, distance) {
  return Object.assign(mark, { start: mark.start + distance, end: mark.end + distance });
}
