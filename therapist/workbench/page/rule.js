// The form that makes a rule from a word, or from a selection, of the sentence that is being tried.

import { hasCorpus } from "./corpus.js";
import { $ } from "./dom.js";
import { showView } from "./panel.js";
import { appendRow } from "./tables.js";

const fields = $("rule").elements;
let source = null; // the sentence, and the stretch of it that the form was filled from

// What the user has written stays until they choose another word.
export function offerRule(offer) {
  $("rule").hidden = !offer;
  const same = offer && source && ["start", "typed"].every((name) => offer[name] === source[name]);
  source = offer;
  if (!offer || same) return;
  fields.typed.value = offer.typed;
  fields.intended.value = offer.intended;
  fields.note.value = offer.message ?? "";
}

// With its correction, unless the rule must inflect that.
function example(typed, intended) {
  const { text, start, end } = source;
  const written = text.slice(start, end);
  if (written.toLowerCase() !== typed.toLowerCase() || (written !== typed && written === written.toUpperCase())) return text;
  const cased = written === typed ? intended : intended[0].toUpperCase() + intended.slice(1);
  return `${text} > ${text.slice(0, start)}${cased}${text.slice(end)}`;
}

$("rule").addEventListener("submit", async (event) => {
  event.preventDefault();
  const [typed, intended, level, note] = ["typed", "intended", "level", "note"].map((name) => fields[name].value.trim());
  await appendRow("rules", { typed, intended, level, flags: example(typed, intended), note });
  if (hasCorpus()) showView("corpus");
});
