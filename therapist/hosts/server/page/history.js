// Undo and redo. The browser's own would forget everything at the first correction, and knows nothing of ignoring.

const PAUSE = 900; // milliseconds after which typing begins a new step

// A step has `edits`, or else the functions `undo` and `redo`.
export class History {
  past = [];
  future = [];

  add(step) {
    this.past.push(step);
    this.future = [];
  }

  // The keys of a syllable are never parted.
  typed(edit, continuesSyllable) {
    const last = this.past.at(-1);
    const now = performance.now();
    const isKey = edit.inserted.length + edit.removed.length < 8;
    if (last?.typedAt && !this.future.length && (continuesSyllable || (isKey && now - last.typedAt < PAUSE))) {
      last.edits.push(edit);
      last.typedAt = now;
    } else {
      this.add({ edits: [edit], typedAt: isKey && now });
    }
  }

  back() {
    return move(this.past, this.future);
  }

  forward() {
    return move(this.future, this.past);
  }

  get edits() {
    return this.past.flatMap((step) => step.edits ?? []);
  }
}

function move(from, to) {
  if (from.length) to.push(from.at(-1));
  return from.pop();
}
