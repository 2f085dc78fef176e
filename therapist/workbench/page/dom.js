// Builds elements. Strings become text nodes, so nothing from a table or a file is ever read as markup.

export const $ = (id) => document.getElementById(id);

export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name === "style") for (const entry of Object.entries(value)) element.style.setProperty(...entry);
    else if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value);
  }
  return fill(element, ...children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat().filter((child) => child || child === 0));
  return element;
}

export function say(element, message) {
  element.textContent = message;
  element.hidden = !message;
}

export const percent = (share) => `${(100 * share).toFixed(1)}%`;

// Makes a group of buttons one tab stop, walked with the arrow keys. `width` is the number of buttons in a row.
export function rove(group, width = () => 1) {
  group.addEventListener("keydown", (event) => {
    const buttons = [...group.querySelectorAll("button")];
    const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -width(), ArrowDown: width() }[event.key];
    const next = step && buttons[buttons.indexOf(event.target) + step];
    if (!next) return;
    event.preventDefault();
    for (const button of buttons) button.tabIndex = button === next ? 0 : -1;
    next.focus();
  });
}

// Redraws a group without losing the keyboard's place in it.
export function refill(group, ...children) {
  const at = [...group.querySelectorAll("button")].indexOf(document.activeElement);
  fill(group, ...children).querySelectorAll("button")[at]?.focus();
}
