// Talks to the workbench's server. The key in the address proves that this page was opened from its terminal.

import { locale, t } from "./words.js";

export const language = new URLSearchParams(location.search).get("lang") ?? "";

export async function send(route, body, parameters = {}) {
  const query = new URLSearchParams({ lang: language, locale, ...parameters });
  const request = { method: "POST", headers: { "X-Key": location.hash.slice(1) }, body };
  const response = await fetch(`api/${route}?${query}`, request).catch(() => {
    throw new Error(t("unreachable"));
  });
  if (response.ok) return response;
  throw new Error(response.status === 409 ? t("changedMeanwhile") : (await response.json()).error);
}

export const ask = async (route, fields = {}) => (await send(route, JSON.stringify(fields))).json();

// Wraps a job so that calls never overlap: those made while it runs are answered by one more run.
export function coalesced(job) {
  let running = Promise.resolve();
  let waiting = null;
  const start = () => {
    waiting = null;
    return job();
  };
  return () => (waiting ??= running = running.then(start, start));
}
