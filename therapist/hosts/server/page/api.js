// The routes of writer.py.

import { locale, say } from "./words.js";

export class Unreachable extends Error {}

async function post(route, body, parameters = {}) {
  const address = `page/${route}?${new URLSearchParams({ locale, ...parameters })}`;
  const response = await fetch(address, { method: "POST", body }).catch(() => {
    throw new Unreachable(say("unreachable"));
  });
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

export async function call(route, fields = {}) {
  return (await post(route, JSON.stringify(fields))).json();
}

export async function proseOf(file) {
  return (await post("open", file, { name: file.name })).json();
}

export async function corrected(file, corrections) {
  const response = await post("save", new Blob([JSON.stringify({ corrections }), "\n", file]), { name: file.name });
  const bytes = new Uint8Array(await response.arrayBuffer());
  const lineEnd = bytes.indexOf(10);
  const { leftAlone } = JSON.parse(new TextDecoder().decode(bytes.subarray(0, lineEnd)));
  return { leftAlone, content: new Blob([bytes.subarray(lineEnd + 1)], { type: "application/octet-stream" }) };
}
