// Characters and bytes, as application forms count them. A line break is one space.

const SPACE = /\s/;

// Older forms count two bytes for all but ASCII, as the Korean code page has it for Hangul.
const sizes = (point) => ({
  legacy: point < 0x80 ? 1 : 2,
  utf8: point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4,
});
const none = () => ({ characters: 0, legacy: 0, utf8: 0 });

export function count(text) {
  const [all, letters] = [none(), none()];
  for (const character of text.normalize("NFC")) {
    if (character === "\ufffc") continue; // stands for a picture or the like
    const { legacy, utf8 } = sizes(character.codePointAt(0));
    for (const sum of SPACE.test(character) ? [all] : [all, letters]) {
      sum.characters++;
      sum.legacy += legacy;
      sum.utf8 += utf8;
    }
  }
  return { all, letters };
}

export function total(lines) {
  const [all, letters] = [none(), none()];
  for (const unit in all) {
    all[unit] = lines.reduce((sum, line) => sum + line.all[unit], lines.length - 1);
    letters[unit] = lines.reduce((sum, line) => sum + line.letters[unit], 0);
  }
  return { all, letters };
}
