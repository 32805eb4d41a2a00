// Sorting and filtering the leaderboard.

function enliven(board) {
  const body = board.querySelector("tbody");
  const rows = [...body.rows];
  const headings = [...board.querySelectorAll("th")];
  const [filter, more, count] = ["input", ".more", "[role=status]"].map((s) => board.querySelector(s));
  const words = new Map(rows.map((row) => [row, row.textContent.toLowerCase()]));
  const few = rows.filter((row) => !row.hidden).length;
  let showAll = false;

  function refresh() {
    const wanted = filter.value.trim().toLowerCase();
    const matching = [...body.rows].filter((row) => words.get(row).includes(wanted));
    const shown = new Set(showAll ? matching : matching.slice(0, few));
    for (const row of rows) row.hidden = !shown.has(row);
    count.textContent = `${shown.size} of ${matching.length}`;
    more.hidden = matching.length <= few;
    more.textContent = showAll ? "Show fewer" : "Show all";
  }

  function sortBy(heading) {
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    const key = (row) => {
      const cell = row.cells[heading.cellIndex];
      return cell.dataset.key ?? cell.textContent.trim();
    };
    const numeric = heading.classList.contains("number");
    const compare = numeric ? (a, b) => a - b : new Intl.Collator("en", { numeric: true }).compare;
    const filled = rows.filter(key).sort((a, b) => sign * compare(key(a), key(b)));
    for (const row of [...filled, ...rows.filter((row) => !key(row))]) body.append(row);
    for (const other of headings) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    refresh();
  }

  for (const heading of headings) heading.addEventListener("click", () => sortBy(heading));
  filter.addEventListener("input", refresh);
  more.addEventListener("click", () => {
    showAll = !showAll;
    refresh();
  });
  sortBy(headings[0]);
}

document.querySelectorAll("#leaderboard").forEach(enliven);
