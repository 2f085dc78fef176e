// An edit is { start, removed, inserted }. In a list of them, each refers to the text that the one before it left.

// The one edit between two texts. The caret settles which of several equal letters was typed.
export function difference(before, after, caret = 0) {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  let tail = 0;
  while (tail < Math.min(shorter, after.length - caret) && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  while (start < shorter - tail && before[start] === after[start]) start++;
  return { start, removed: before.slice(start, before.length - tail), inserted: after.slice(start, after.length - tail) };
}

// Where an offset is after an edit.
export function carried(at, { start, removed, inserted }) {
  return at <= start ? at : Math.max(at - removed.length, start) + inserted.length;
}

export function reversed(edits) {
  return edits.map(({ start, removed, inserted }) => ({ start, removed: inserted, inserted: removed })).reverse();
}

// What the edits come to, as stretches { start, end, text } of the first text, in order and apart.
export function composed(edits, lastText) {
  const stretches = []; // each lies at from..to in the text so far, and has grown by `growth`
  for (const { start, removed, inserted } of edits) {
    const growth = inserted.length - removed.length;
    const merged = { from: start, to: start + removed.length, growth };
    const first = stretches.findLastIndex((each) => each.to <= start) + 1;
    let last = first;
    for (; last < stretches.length && stretches[last].from < start + removed.length; last++) {
      merged.from = Math.min(merged.from, stretches[last].from);
      merged.to = Math.max(merged.to, stretches[last].to);
      merged.growth += stretches[last].growth;
    }
    merged.to += growth;
    for (const later of stretches.slice(last)) [later.from, later.to] = [later.from + growth, later.to + growth];
    stretches.splice(first, last - first, merged);
  }
  let shift = 0;
  return stretches.map(({ from, to, growth }) => {
    const start = from - shift;
    shift += growth;
    return { start, end: to - shift, text: lastText.slice(from, to) };
  });
}
