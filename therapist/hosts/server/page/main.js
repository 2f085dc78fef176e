// What the writer does, and what follows from it. Start reading here.

import * as cards from "./cards.js";
import { Checker } from "./checker.js";
import { $, write } from "./dom.js";
import { Draft, endOf, startOf } from "./draft.js";
import * as editor from "./editor.js";
import { composed, reversed } from "./edits.js";
import * as files from "./files.js";
import { History } from "./history.js";
import { complain, notify } from "./messages.js";
import * as myWords from "./my-words.js";
import { drawCounts, drawPanel } from "./status.js";
import { locale, say, speak } from "./words.js";

const TYPING_DELAY = 300; // milliseconds from a key to a check
const WORD_DELAY = 1500; // and to an underline on the word that is being typed

// `kept` is the text as it was last copied or downloaded.
const newWork = (text = "", file = null, languages = []) =>
  ({ draft: new Draft(text, languages), history: new History(), file, kept: text });
const typedWork = newWork(); // it waits while a document is open
let work = typedWork;
let shown = []; // the findings that are underlined
let active = null;
let typingAt = -1; // where a word is being typed
let wordTimer;
const ignored = new Set();

const checker = new Checker(() => {
  const [{ paragraphs }, first] = [work.draft, editor.firstInView()];
  return [...paragraphs.slice(first), ...paragraphs.slice(0, first)];
}, checked);

const ignoredAs = (finding) => `${finding.text}\n${finding.kind}`;
const isShown = (finding) => !ignored.has(ignoredAs(finding)) && endOf(finding) !== typingAt;
const isUnsaved = ({ draft, kept }) => draft.text.trim() !== "" && draft.text !== kept;

function draw() {
  const { draft, history, file } = work;
  const isEmpty = draft.paragraphs.length === 1 && !draft.paragraphs[0].text;
  const hadFocus = $("panel").contains(document.activeElement);
  shown = draft.paragraphs.flatMap((paragraph) => paragraph.findings).filter(isShown);
  if (!shown.includes(active)) active = null;
  editor.draw(draft.paragraphs, isShown, active);
  cards.draw(shown, active, Boolean(file));
  drawPanel(draft.paragraphs, shown, checker);
  drawCounts(draft.paragraphs);
  const unavailable = { undo: !history.past.length, redo: !history.future.length, copy: isEmpty, clear: isEmpty };
  for (const id in unavailable) $(id).ariaDisabled = unavailable[id]; // a disabled button would drop the focus
  $("clear").hidden = Boolean(file);
  $("file").hidden = !file;
  write($("file-name"), file?.name ?? "");
  write($("file-note"), file ? say("fileNote", history.edits.length) : "");
  if (checker.ready) $("picker").accept ||= checker.ready.suffixes.join();
  if (hadFocus && !(document.activeElement.checkVisibility() && $("panel").contains(document.activeElement))) {
    $("summary").focus();
  }
}

function checked() {
  const before = new Set(shown);
  draw();
  if (editor.inView(shown).some((finding) => !before.has(finding))) follow();
}

// The list keeps up with the part of the text that is on the screen, unless the writer is at work in the list.
function follow() {
  const visible = editor.inView(shown);
  if (!visible.length || visible.includes(active) || $("panel").matches(":hover, :has(:focus-visible)")) return;
  active = null;
  cards.follow(visible[0]);
}

function refresh(delay = 0) {
  checker.update(delay);
  draw();
}

function typed(edit, continuesSyllable) {
  work.draft.edit(edit);
  work.history.typed(edit, continuesSyllable);
  const isKey = edit.inserted.length <= 2;
  typingAt = isKey || editor.isComposing() ? editor.caret() : -1;
  clearTimeout(wordTimer);
  wordTimer = setTimeout(endWord, WORD_DELAY);
  refresh(isKey ? TYPING_DELAY : 0);
}

function endWord() {
  if (editor.isComposing()) {
    wordTimer = setTimeout(endWord, WORD_DELAY);
  } else {
    typingAt = -1;
    draw();
  }
}

function apply(edits) {
  for (const edit of edits) work.draft.edit(edit);
  editor.change(work.draft.text, edits);
  typingAt = -1;
  refresh();
}

function perform(edits) {
  work.history.add({ edits });
  apply(edits);
}

function choose(finding) {
  active = finding ?? null;
  draw();
  editor.reveal(active);
  cards.reveal(active);
}

function step(direction) {
  typingAt = -1;
  draw();
  const caret = $("text").selectionEnd;
  const isInList = active && document.activeElement !== $("text");
  const onward = direction > 0 ? shown.find((f) => endOf(f) >= caret) : shown.findLast((f) => startOf(f) <= caret);
  const next = isInList ? shown[shown.indexOf(active) + direction] : onward;
  choose(next ?? shown.at(direction > 0 ? 0 : -1));
  cards.focus(active);
}

// Does something about a finding, and goes on to the next.
async function settle(finding, act) {
  const at = shown.indexOf(finding);
  const neighbours = [...shown.slice(at + 1), ...shown.slice(0, at).reverse()];
  await act();
  const left = new Set(shown);
  if (document.activeElement === $("text")) return; // the writer has gone back to typing
  choose(neighbours.find((each) => left.has(each)));
  cards.focus(active);
}

function correction(finding, text = finding.candidates[0]) {
  return { start: startOf(finding), removed: finding.text, inserted: text, isCorrection: true };
}

function accept(finding, text) {
  if (shown.includes(finding)) settle(finding, () => perform([correction(finding, text)]));
}

function acceptSure() {
  editor.endComposition();
  const sure = shown.filter((finding) => finding.sure);
  if (!sure.length) return;
  perform(sure.map((finding) => correction(finding)).reverse());
  notify(say("accepted", sure.length));
}

function ignore(finding) {
  const key = ignoredAs(finding);
  const step = { undo: () => ignored.delete(key), redo: () => ignored.add(key) };
  settle(finding, () => {
    step.redo();
    work.history.add(step);
    draw();
  });
}

function addWord(finding) {
  const { word } = finding;
  const change = (fields) => myWords.change(fields).catch((error) => complain(error.message));
  const step = { undo: () => change({ remove: word }), redo: () => change({ add: word }) };
  settle(finding, async () => {
    if (!(await step.redo())) return;
    work.history.add(step);
    finding.paragraph.findings = finding.paragraph.findings.filter((each) => each !== finding);
    notify(say("added", word));
    draw();
  });
}

function checkAgain(test) {
  checker.forget(test);
  for (const { draft } of [work, typedWork]) draft.doubt(test);
  refresh();
}

function travel(back) {
  editor.endComposition();
  const step = back ? work.history.back() : work.history.forward();
  if (!step?.edits) {
    step?.[back ? "undo" : "redo"]();
    return draw();
  }
  const edits = back ? reversed(step.edits) : step.edits;
  const { start, inserted } = edits.at(-1);
  const wasInPanel = $("panel").contains(document.activeElement);
  apply(edits);
  const restored = shown.find((finding) => startOf(finding) === start);
  if (restored && wasInPanel) {
    choose(restored);
    cards.focus(restored);
  } else if (edits.length === 1 || step.typedAt) {
    editor.moveCaret(work.draft.paragraphs, start + inserted.length);
  }
}

function replaceAll(text) {
  if (text !== work.draft.text) perform([{ start: 0, removed: work.draft.text, inserted: text }]);
  editor.focus(0);
}

function turnTo(next) {
  if (work.file && isUnsaved(work) && !confirm(say("discard", work.file.name))) return;
  editor.endComposition();
  work = next;
  typingAt = -1;
  editor.show(work.draft.text, Boolean(work.file));
  refresh();
  editor.focus();
}

async function copy() {
  const [copied, { text }] = [work, work.draft];
  if (!text) return;
  try {
    await navigator.clipboard.writeText(copied.file ? text.replaceAll("\ufffc", "") : text);
    if (!copied.file) copied.kept = text;
    notify(say("copied"));
  } catch {
    $("text").focus();
    $("text").select();
    notify(say("copyByKey"));
  }
}

async function save() {
  const [saved, { text }] = [work, work.draft];
  if (await files.download(saved.file, composed(saved.history.edits, text))) saved.kept = text;
}

function shortcut(event) {
  if (event.key === "F8") return () => step(event.shiftKey ? -1 : 1);
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.target.matches("input")) return null;
  // Under a Korean layout the key is named ㅋ, and under an input method it has no name.
  const key = /^[a-z]$/i.test(event.key) ? `Key${event.key.toUpperCase()}` : event.code;
  if (event.key === "Enter") return acceptSure;
  return { KeyZ: () => travel(!event.shiftKey), KeyY: () => travel(false) }[key];
}

addEventListener("keydown", (event) => {
  const action = !event.isComposing && !document.querySelector("dialog[open]") && shortcut(event);
  if (!action) return;
  event.preventDefault();
  action();
});
$("text").addEventListener("beforeinput", (event) => {
  if (!event.inputType.startsWith("history")) return;
  event.preventDefault();
  travel(event.inputType === "historyUndo");
});
addEventListener("beforeunload", (event) => [work, typedWork].some(isUnsaved) && event.preventDefault());

editor.listen({
  onEdit: typed,
  onScroll: follow,
  onPoint() {
    const at = editor.caret();
    if (at !== typingAt) typingAt = -1;
    draw();
    active = shown.find((finding) => startOf(finding) <= at && at <= endOf(finding)) ?? null;
    draw();
    cards.reveal(active);
  },
});
const leave = () => editor.focus(active ? endOf(active) : undefined);
cards.listen({ choose, accept, ignore, addWord, step, leave, redraw: draw });
files.listen((file, text, languages) => turnTo(newWork(text, file, languages)));
myWords.listen((word) => {
  const folded = (text) => text.normalize("NFC").toLowerCase().replaceAll("’", "'");
  checkAgain((text) => folded(text).includes(folded(word)));
});

const buttons = {
  undo: () => travel(true),
  redo: () => travel(false),
  clear: () => replaceAll(""),
  sample: () => replaceAll(say("sample")),
  copy,
  save,
  dismiss: () => [complain(""), editor.focus()],
  language: () => [speak(locale === "ko" ? "en" : "ko"), checkAgain(() => true)],
  "accept-sure": acceptSure,
  "close-file": () => turnTo(typedWork),
  "show-help": () => $("help").showModal(),
};
for (const id in buttons) $(id).onclick = buttons[id];
for (const button of document.querySelectorAll(".closes")) button.onclick = () => button.closest("dialog").close();
$("byte-rule").onchange = draw;

speak(locale);
$("byte-rule").value = locale === "ko" ? "legacy" : "utf8";
if ($("text").value) $("text").dispatchEvent(new Event("input")); // typed before this script had loaded
refresh();
