// One candidate's page, at #candidate/ID, or the reply that ended a thread, at #ending/ID.
// Text from the run only ever becomes text nodes.

const dialog = document.querySelector("#candidate");
let unpacked;

async function unpack() {
  const binary = atob(document.querySelector("#details").textContent);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).json();
}

function link(text, href) {
  return Object.assign(element("a", text), { href });
}

function showThread(links) {
  const bar = dialog.querySelector("nav");
  bar.hidden = !links.length;
  bar.replaceChildren(...links.map(([text, href]) => link(text, href)));
}

function showRelatives(kind, ids) {
  const line = dialog.querySelector(`[data-relatives=${kind}]`);
  line.hidden = !ids.length;
  line.querySelector("span").replaceChildren(...ids.flatMap((id) => [link(`#${id}`, `#candidate/${id}`), " "]));
}

function showResults(results) {
  const part = dialog.querySelector("#results");
  const headings = [...part.querySelectorAll("th")];
  const rows = results.map(() => document.createElement("tr"));
  headings.forEach((heading, column) => {
    heading.hidden = !results.some((cells) => cells[column]);
    if (heading.hidden) return;
    rows.forEach((row, at) => row.append(element("td", results[at][column], heading.className)));
  });
  part.hidden = !results.length;
  part.querySelector("tbody").replaceChildren(...rows);
}

function textOf(steps, lines) {
  let number = 0;
  return (steps ?? []).map((step) => lines[(number += step)]).join("\n");
}

function textsOf({ texts, base }, id, { candidate: candidates, lines }) {
  const whole = Object.fromEntries(Object.keys(texts).map((name) => [name, textOf(texts[name], lines)]));
  if (!base) return whole;
  const before = textOf(candidates[base].texts.code, lines);
  return { ...whole, diff: unifiedDiff(before, whole.code ?? "", `#${base}`, `#${id}`) };
}

function showTexts(texts) {
  for (const part of dialog.querySelectorAll("[data-text]")) {
    const name = part.dataset.text;
    const text = texts[name] ?? "";
    part.hidden = !text;
    part.querySelector("pre").replaceChildren(highlighted(text, name));
  }
}

function showPage(candidate, id, data) {
  const candidates = data.candidate;
  const status = dialog.querySelector(".status");
  dialog.querySelector("h2").textContent = candidate.name;
  status.textContent = status.dataset.status = candidate.status;
  for (const line of dialog.querySelectorAll("[data-field]")) {
    line.textContent = candidate[line.dataset.field];
    line.hidden = !line.textContent;
  }
  const isChild = (other) => candidates[other].parents.includes(id);
  showThread(candidate.links ?? []);
  showRelatives("parents", candidate.parents);
  showRelatives("children", Object.keys(candidates).filter(isChild));
  showResults(candidate.results);
  showTexts(textsOf(candidate, id, data));
  if (!dialog.open) dialog.showModal();
  for (const box of dialog.querySelectorAll("article, pre")) box.scrollTo(0, 0);
}

function wanted() {
  return location.hash.match(/^#(?<kind>candidate|ending)\/(?<id>-?\d+)$/)?.groups;
}

function revealThread() {
  const thread = /^#thread-\d+$/.test(location.hash) && document.querySelector(location.hash);
  if (!thread) return;
  for (let box = thread; box; box = box.parentElement.closest("details")) box.open = true;
  thread.scrollIntoView();
}

async function route() {
  const data = wanted() && (await (unpacked ??= unpack()));
  const { kind, id } = wanted() ?? {};
  const page = data?.[kind]?.[Number(id)];
  if (page) return showPage(page, Number(id), data);
  dialog.close();
  revealThread();
}

dialog.addEventListener("close", () => {
  // No element has this id, so the page stays where it was.
  if (wanted() && !dialog.open) location.hash = "overview";
});
dialog.addEventListener("click", (event) => event.target === dialog && dialog.close());
addEventListener("hashchange", route);
route();
