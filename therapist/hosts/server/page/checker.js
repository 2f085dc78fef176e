// Sends the server what it has not seen yet, one request at a time, beginning with what is on the screen.

import { call } from "./api.js";
import { keyOf } from "./draft.js";

const BATCH = 4000; // characters
const SPARE_ANSWERS = 3000; // kept for text that may come back by an undo
const RETRY = 2000; // milliseconds

export class Checker {
  ready = null; // what the server said once it had loaded its dictionaries
  failure = null;
  #answers = new Map(); // by the language and text that were checked
  #era = 0; // an answer that was asked for in an earlier one is out of date
  #busy = false;
  #timer;

  // `paragraphs()` gives those to check, in the order of their urgency.
  constructor(paragraphs, onChange) {
    Object.assign(this, { paragraphs, onChange });
  }

  // Hands out the answers at hand, and asks for the others after a delay.
  update(delay = 0) {
    for (const paragraph of this.paragraphs()) paragraph.take(this.#answers);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#ask(), delay);
  }

  forget(test) {
    this.#era++;
    for (const key of this.#answers.keys()) if (test(key.slice(key.indexOf("\n") + 1))) this.#answers.delete(key);
  }

  async #ask() {
    const [batch, era] = [this.#batch(), this.#era];
    if (this.#busy || (this.ready && !batch.length && !this.failure)) return;
    this.#busy = true;
    try {
      if (this.ready) {
        const [paragraphs, languages] = [batch.map((each) => each.text), batch.map((each) => each.language)];
        const { findings } = await call("check", { paragraphs, languages });
        if (era === this.#era) this.#keep(batch, findings);
      } else {
        this.ready = await call("ready");
      }
      this.failure = null;
    } catch (error) {
      this.failure = error;
    }
    this.#busy = false;
    this.update(this.failure ? RETRY : 0);
    this.onChange();
  }

  #batch() {
    const batch = new Map();
    let size = 0;
    for (const { language, unchecked } of this.paragraphs()) {
      for (const { text } of unchecked) {
        if (size > BATCH) return [...batch.values()];
        if (!batch.has(keyOf(language, text))) size += text.length;
        batch.set(keyOf(language, text), { language, text });
      }
    }
    return [...batch.values()];
  }

  #keep(batch, findings) {
    const most = SPARE_ANSWERS + this.paragraphs().reduce((sum, each) => sum + 1 + each.text.length / 10, 0);
    for (const oldest of this.#answers.keys()) {
      if (this.#answers.size <= most) break;
      this.#answers.delete(oldest);
    }
    batch.forEach(({ language, text }, at) => this.#answers.set(keyOf(language, text), findings[at]));
  }
}
