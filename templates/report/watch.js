const pulse = document.querySelector("#pulse");
const main = document.querySelector("main");
let known = "";

function ago(seconds) {
  if (seconds < 90) return `${Math.round(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

// The server has escaped every text in `html`, and the page's policy lets no other script run.
function show(html) {
  const offsets = [...main.querySelectorAll(".scroll")].map((table) => table.scrollLeft);
  main.style.minHeight = `${main.offsetHeight}px`;
  main.innerHTML = html;
  main.querySelectorAll(".scroll").forEach((table, index) => (table.scrollLeft = offsets[index] ?? 0));
}

async function refresh() {
  const response = await fetch(`state?known=${known}`);
  if (!response.ok) throw new Error(await response.text());
  const state = await response.json();
  if (state.html !== null) show(state.html);
  known = state.version;
  return state.age === null ? "Waiting." : `Following it. The last change was ${ago(state.age)} ago.`;
}

for (;;) {
  if (!document.hidden || !known) {
    const [text, kind] = await refresh().then(
      (text) => [text, "aside"],
      (error) => [`This page is out of date: ${error instanceof TypeError ? "its server has stopped." : error.message}`, "notice"],
    );
    Object.assign(pulse, { textContent: text, className: kind });
  }
  await new Promise((resolve) => setTimeout(resolve, 1000));
}
