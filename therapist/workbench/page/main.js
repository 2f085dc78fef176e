// Starts the page. tables.js edits; candidates.js, corpus.js, confusions.js and pairs.js show what the edits do.

import "./candidates.js";
import "./confusions.js";
import { ask } from "./api.js";
import { startCorpus } from "./corpus.js";
import { $, el, fill, say } from "./dom.js";
import { startPairs } from "./pairs.js";
import { showView } from "./panel.js";
import { findFaults, showTables, startTables } from "./tables.js";
import { switchLocale, t, term, translate } from "./words.js";

function speak(view) {
  translate();
  $("locale").textContent = t("otherLocale");
  showTables();
  showView(view);
}

$("locale").addEventListener("click", () => {
  switchLocale();
  speak();
  findFaults();
});
speak("try");

try {
  const { languages, language, folder, tables, pairs, corpus } = await ask("start");
  fill($("language"), languages.map(({ code, name }) => el("option", { value: code, "data-term": name }, term(name)))).value = language;
  $("language").addEventListener("change", () => {
    location.search = new URLSearchParams({ lang: $("language").value });
    $("language").value = language; // the user may yet decide to stay
  });
  $("folder").textContent = $("folder").title = folder;
  startCorpus(corpus);
  startPairs(pairs);
  await startTables(tables);
} catch (error) {
  say($("notice"), error.message);
}
