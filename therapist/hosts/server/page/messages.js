// What the page says of its own accord: a passing notice, or a problem that stays until it is dismissed.

import { $ } from "./dom.js";

const NOTICE_TIME = 3500; // milliseconds
let timer;

export function notify(text, stays = false) {
  $("notice").textContent = text;
  clearTimeout(timer);
  if (!stays) timer = setTimeout(() => ($("notice").textContent = ""), NOTICE_TIME);
}

export function complain(text) {
  notify("");
  $("problem").hidden = !text;
  $("problem-text").textContent = text;
}
