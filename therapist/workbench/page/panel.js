// The tabs beside the grid. A view is refreshed when it comes into sight, and whenever the tables change under it.

import { coalesced } from "./api.js";
import { $, rove, say } from "./dom.js";

const views = new Map();
let current;

// Runs a request for a view, which shows that it is busy meanwhile and any error afterwards.
export async function working(name, job) {
  $(name).ariaBusy = true;
  try {
    await job();
    say($("trouble"), "");
  } catch (error) {
    say($("trouble"), error.message);
  }
  $(name).ariaBusy = false;
}

// Gives the function that refreshes the view.
export function addView(name, refresh) {
  views.set(name, coalesced(() => working(name, refresh)));
  $(`tab-${name}`).addEventListener("click", () => showView(name));
  return views.get(name);
}

export const isShown = (name) => name === current;

export function showView(name = current) {
  current = name;
  for (const each of views.keys()) {
    $(each).hidden = each !== name;
    $(`tab-${each}`).ariaSelected = each === name;
    $(`tab-${each}`).tabIndex = each === name ? 0 : -1;
  }
  views.get(name)();
}

rove($("tabs"));
document.addEventListener("tables-changed", () => showView());
