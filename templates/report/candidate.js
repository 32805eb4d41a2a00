// One candidate's page, at #candidate/ID. Text from the run only ever becomes text nodes.

const dialog = document.querySelector("#candidate");
let unpacked;

async function unpack() {
  const binary = atob(document.querySelector("#details").textContent);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).json();
}

function showRelatives(kind, ids) {
  const line = dialog.querySelector(`[data-relatives=${kind}]`);
  const link = (id) => Object.assign(element("a", `#${id}`), { href: `#candidate/${id}` });
  line.hidden = !ids.length;
  line.querySelector("span").replaceChildren(...ids.flatMap((id) => [link(id), " "]));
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

function showTexts(texts, lines) {
  for (const part of dialog.querySelectorAll("[data-text]")) {
    const name = part.dataset.text;
    const text = (texts[name] ?? []).map((number) => lines[number]).join("\n");
    part.hidden = !text;
    part.querySelector("pre").replaceChildren(highlighted(text, name));
  }
}

function showCandidate(id, { candidates, lines }) {
  const candidate = candidates[id];
  const status = dialog.querySelector(".status");
  dialog.querySelector("h2").textContent = candidate.name;
  status.textContent = status.dataset.status = candidate.status;
  for (const line of dialog.querySelectorAll("[data-field]")) {
    line.textContent = candidate[line.dataset.field];
    line.hidden = !line.textContent;
  }
  const isChild = (other) => candidates[other].parents.includes(id);
  showRelatives("parents", candidate.parents);
  showRelatives("children", Object.keys(candidates).filter(isChild));
  showResults(candidate.results);
  showTexts(candidate.texts, lines);
  if (!dialog.open) dialog.showModal();
  for (const box of dialog.querySelectorAll("article, pre")) box.scrollTo(0, 0);
}

function wantedId() {
  return Number(location.hash.match(/^#candidate\/(-?\d+)$/)?.[1]);
}

async function route() {
  const data = wantedId() ? await (unpacked ??= unpack()) : undefined;
  if (data?.candidates[wantedId()]) showCandidate(wantedId(), data);
  else dialog.close();
}

dialog.addEventListener("close", () => {
  // No element has this id, so the page stays where it was.
  if (wantedId() && !dialog.open) location.hash = "overview";
});
dialog.addEventListener("click", (event) => event.target === dialog && dialog.close());
addEventListener("hashchange", route);
route();
