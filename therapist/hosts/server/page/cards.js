// The list of findings. Only a stretch of a long list is on the page.

import { $, arrange, element, icon, write } from "./dom.js";
import { groupOf, kindName, locale, say } from "./words.js";

const STRETCH = 40;
const cards = new WeakMap(); // of each finding
let [from, to] = [0, STRETCH];
let actions;
let drawn = [];

// `given` has choose, accept, ignore, addWord, step, leave and redraw.
export function listen(given) {
  actions = given;
  const extend = (earlier) => {
    const next = earlier ? from - 1 : to;
    [from, to] = earlier ? [Math.max(from - STRETCH, 0), to] : [from, to + STRETCH];
    actions.redraw();
    return drawn[next];
  };
  $("earlier").onclick = () => focus(extend(true));
  $("later").onclick = () => focus(extend(false));
  const nearTheEnd = (entries) => entries.some((entry) => entry.isIntersecting) && extend(false);
  new IntersectionObserver(nearTheEnd, { root: $("list"), rootMargin: "400px" }).observe($("later"));
}

function include(at) {
  if (at >= from && at < to) return;
  from = Math.max(at - STRETCH / 4, 0);
  to = from + STRETCH;
}

// Brings a card to the top of the list, unless it is in view.
export function follow(finding) {
  include(drawn.indexOf(finding));
  actions.redraw();
  const [card, list] = [cards.get(finding).node, $("list")].map((node) => node.getBoundingClientRect());
  if (card.top < list.top || card.bottom > list.bottom) $("list").scrollTop += card.top - list.top - 2;
}

export function draw(findings, active, readOnly) {
  if (active || from >= findings.length) include(findings.indexOf(active));
  drawn = findings;
  const stretch = findings.slice(from, to);
  arrange($("cards"), stretch.map((finding) => cardOf(finding, readOnly)));
  for (const finding of stretch) {
    const { node } = cards.get(finding);
    node.classList.toggle("active", finding === active);
    node.querySelector("button").tabIndex = finding === (active ?? stretch[0]) ? 0 : -1; // Tab does not visit them all
  }
  for (const [id, count] of Object.entries({ earlier: from, later: findings.length - to })) {
    $(id).hidden = count <= 0;
    write($(id), say(id, count));
  }
}

export function reveal(finding) {
  cards.get(finding)?.node.scrollIntoView({ block: "nearest" });
}

export function focus(finding) {
  cards.get(finding)?.node.querySelector("button").focus({ preventScroll: true });
}

function cardOf(finding, readOnly) {
  if (!cards.has(finding)) cards.set(finding, { node: newCard(finding) });
  const card = cards.get(finding);
  const state = JSON.stringify([locale, finding.kind, finding.sure, finding.candidates, finding.reasons, finding.word]);
  if (state !== card.state) {
    const hadFocus = card.node.contains(document.activeElement);
    card.state = state;
    card.node.className = `card ${groupOf(finding.kind)}`;
    card.node.replaceChildren(...content(finding, readOnly));
    if (hadFocus) focus(finding);
  }
  return card.node;
}

function newCard(finding) {
  const node = element("li");
  // Under a mouse the card opens only after the click, or the button would move away from the pointer.
  node.addEventListener("focusin", ({ target }) => target.matches(":focus-visible") && actions.choose(finding));
  node.addEventListener("click", ({ target }) => target.closest("button") || actions.choose(finding));
  node.addEventListener("keydown", (event) => {
    if (event.isComposing || (event.target.matches("input") && event.key !== "Escape")) return;
    const ignore = () => actions.ignore(finding);
    const keys = { ArrowDown: () => actions.step(1), ArrowUp: () => actions.step(-1), Escape: actions.leave };
    const action = { ...keys, Delete: ignore, Backspace: ignore }[event.key];
    if (action) event.preventDefault();
    action?.();
  });
  return node;
}

let serial = 0;

function content(finding, readOnly) {
  const id = `reason-${serial++}`;
  // The second half of a double click would land on the next card.
  const button = (className, act, ...label) =>
    element("button", { className, onclick: (event) => event.detail > 1 || act() }, ...label);
  const [best, ...others] = finding.candidates.map((text, rank) => {
    const made = button("candidate", () => actions.accept(finding, text), !rank && icon("accept"), text || say("delete"));
    const ariaLabel = text ? say("change", finding.text, text) : say("remove", finding.text);
    return Object.assign(made, { title: say("accept"), ariaLabel });
  });
  const ignore = button("ignore", () => actions.ignore(finding), say("ignore"));
  const add = finding.word && button("add", () => actions.addWord(finding), say("addWord", finding.word));
  (best ?? ignore).setAttribute("aria-describedby", id);
  const reasons = finding.kind === "real-word" && !finding.rule ? [say("inContext"), ...finding.reasons] : finding.reasons;
  const sureness = element("span", { className: finding.sure ? "sure" : "unsure" }, say(finding.sure ? "sure" : "unsure"));
  const typed = element("span", { className: `typed line ${groupOf(finding.kind)}` }, finding.text);
  return [
    element("p", { className: "about" }, element("span", { className: "kind" }, kindName(finding.kind)), sureness),
    element("p", { className: "change" }, typed, best && icon("arrow"), best),
    element("p", { className: "reason", id }, reasons.map(asSentence).join(" ")),
    element(
      "div",
      { className: best ? "details" : "details always" },
      others.length && element("p", { className: "others" }, element("span", {}, say("others")), ...others),
      element("p", { className: "actions" }, ignore, add),
      readOnly && ownWording(finding),
    ),
  ];
}

const asSentence = (reason) => (/[.!?]$/.test(reason) ? reason : `${reason}.`);

// A document's text cannot be typed in, so this is the way to a correction that is not offered.
function ownWording(finding) {
  const input = element("input", { placeholder: say("ownWording"), ariaLabel: say("ownWording"), spellcheck: false });
  const onsubmit = (event) => {
    event.preventDefault();
    if (input.value.trim()) actions.accept(finding, input.value.trim());
  };
  const submit = element("button", { className: "outlined" }, say("accept"));
  return element("form", { autocomplete: "off", onsubmit }, input, submit);
}
