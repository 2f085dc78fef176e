// A plain textarea, with the underlines on an invisible copy of the text behind it.
// Checking changes only the copy, so it cannot disturb a syllable that an input method is composing.

import { $, arrange, element } from "./dom.js";
import { carried, difference } from "./edits.js";
import { groupOf } from "./words.js";

const [area, scroller, underlines] = [$("text"), $("scroller"), $("underlines")];
const copies = new WeakMap(); // of each paragraph
const marks = new WeakMap(); // of each finding
let value = ""; // before the latest input
let composedKeys = 0; // inputs since the present composition began, and 1 for its beginning

// Something in a document that is no prose, such as a picture, is one character.
const visible = (text) => (area.readOnly ? text.replaceAll("\ufffc", "▫") : text);

export const isComposing = () => composedKeys > 0;
export const caret = () => (area.selectionStart === area.selectionEnd ? area.selectionStart : -1);

export function listen({ onEdit, onPoint, onScroll }) {
  area.addEventListener("compositionstart", () => (composedKeys = 1));
  area.addEventListener("compositionend", () => (composedKeys = 0));
  area.addEventListener("input", (event) => {
    const edit = difference(value, area.value, area.selectionEnd);
    const isWhole = event.inputType === "insertFromPaste" && edit.inserted.length === area.value.length;
    value = area.value;
    if (edit.removed || edit.inserted) onEdit(edit, composedKeys > 1);
    if (composedKeys) composedKeys++;
    if (isWhole) requestAnimationFrame(() => (scroller.scrollTop = 0)); // it is read from its beginning
  });
  scroller.addEventListener("scrollend", onScroll);
  area.addEventListener("click", onPoint);
  area.addEventListener("keyup", (event) => /^(Arrow|Home|End|Page)/.test(event.key) && onPoint());
  area.addEventListener("scroll", () => (area.scrollTop = 0)); // it would slide off its underlines
}

// Has the input method hand over its syllable, before the text is changed under it.
export function endComposition() {
  if (!isComposing()) return;
  area.blur();
  area.focus({ preventScroll: true });
}

export function show(text, readOnly) {
  area.readOnly = readOnly;
  area.value = value = visible(text);
  area.setSelectionRange(0, 0);
  scroller.scrollTop = 0;
}

// `text` is what the edits have led to. The caret stays with its word.
export function change(text, edits) {
  const at = edits.reduce(carried, area.selectionEnd);
  const { start, removed, inserted } = difference(value, visible(text));
  area.setRangeText(inserted, start, start + removed.length);
  area.setSelectionRange(at, at);
  value = area.value;
}

export function focus(at = area.selectionEnd) {
  area.setSelectionRange(at, at);
  area.focus({ preventScroll: true });
}

export function reveal(finding) {
  marks.get(finding)?.scrollIntoView({ block: "nearest" });
}

export function moveCaret(paragraphs, at) {
  area.setSelectionRange(at, at);
  const paragraph = paragraphs.findLast((each) => each.start <= at);
  const box = copies.get(paragraph).node.getBoundingClientRect();
  const view = scroller.getBoundingClientRect();
  const y = box.top + (box.height * (at - paragraph.start)) / (paragraph.text.length || 1);
  if (y < view.top || y > view.bottom) scroller.scrollTop += y - view.top - view.height / 2;
}

export function inView(findings) {
  const { top, bottom } = scroller.getBoundingClientRect();
  const box = (at) => marks.get(findings[at]).getBoundingClientRect();
  const firstBelow = (y) => firstIndex(findings.length, (at) => box(at).top >= y);
  return findings.slice(firstBelow(top), firstBelow(bottom));
}

// The index of the first paragraph on the screen.
export function firstInView() {
  const lines = underlines.children;
  return firstIndex(lines.length, (at) => lines[at].offsetTop + lines[at].offsetHeight >= scroller.scrollTop);
}

// For a test that fails up to some index, and passes from there on.
function firstIndex(length, test) {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function draw(paragraphs, isShown, active) {
  arrange(underlines, paragraphs.map((paragraph) => copyOf(paragraph, paragraph.findings.filter(isShown))));
  underlines.querySelector(".active")?.classList.remove("active");
  marks.get(active)?.classList.add("active");
}

function copyOf(paragraph, findings) {
  if (!copies.has(paragraph)) copies.set(paragraph, { node: element("div") });
  const copy = copies.get(paragraph);
  const state = [paragraph.text, paragraph.findings, paragraph.corrected, ...findings];
  if (state.length === copy.state?.length && state.every((part, at) => part === copy.state[at])) return copy.node;
  copy.state = state;
  const isClear = ({ start, end }) => !findings.some((finding) => finding.start < end && start < finding.end);
  const text = visible(paragraph.text);
  const content = new DocumentFragment();
  let done = 0;
  for (const mark of [...findings, ...paragraph.corrected.filter(isClear)].sort((a, b) => a.start - b.start)) {
    const className = mark.kind ? `line ${groupOf(mark.kind)}` : "corrected";
    marks.set(mark, element("span", { className }, text.slice(mark.start, mark.end)));
    content.append(text.slice(done, mark.start), marks.get(mark));
    done = mark.end;
  }
  content.append(text.slice(done));
  copy.node.replaceChildren(content);
  return copy.node;
}
