// The unified diff that Python's difflib gives, and so `evoheur best --show`. It is made when a
// candidate is opened, as making thousands ahead would be the slowest part of writing the report.

const CONTEXT = 3;

function placesOf(lines) {
  const places = new Map();
  lines.forEach((line, at) => places.get(line)?.push(at) ?? places.set(line, [at]));
  const most = lines.length < 200 ? Infinity : Math.floor(lines.length / 100) + 1;
  return new Map([...places].filter(([, found]) => found.length <= most));
}

function longestMatch(a, b, places, { aStart, aEnd, bStart, bEnd }) {
  let [i, j, size] = [aStart, bStart, 0];
  let lengths = new Map();
  for (let x = aStart; x < aEnd; x++) {
    const next = new Map();
    for (const y of places.get(a[x]) ?? []) {
      if (y < bStart || y >= bEnd) continue;
      const length = (lengths.get(y - 1) ?? 0) + 1;
      next.set(y, length);
      if (length > size) [i, j, size] = [x - length + 1, y - length + 1, length];
    }
    lengths = next;
  }
  while (i > aStart && j > bStart && a[i - 1] === b[j - 1]) [i, j, size] = [i - 1, j - 1, size + 1];
  while (i + size < aEnd && j + size < bEnd && a[i + size] === b[j + size]) size++;
  return [i, j, size];
}

// The stretches of a and b that match nothing in each other, in order.
function changes(a, b) {
  const [places, found] = [placesOf(b), []];
  const pending = [{ aStart: 0, aEnd: a.length, bStart: 0, bEnd: b.length }];
  while (pending.length) {
    const part = pending.pop();
    const [i, j, size] = longestMatch(a, b, places, part);
    if (size) pending.push({ ...part, aStart: i + size, bStart: j + size }, { ...part, aEnd: i, bEnd: j });
    else if (part.aStart < part.aEnd || part.bStart < part.bEnd) found.push(part);
  }
  return found;
}

function hunk(a, b, group) {
  const [first, last] = [group[0], group.at(-1)];
  const [before, after] = [Math.min(CONTEXT, first.aStart), Math.min(CONTEXT, a.length - last.aEnd)];
  const range = (start, end) => {
    const count = end + after - (start - before);
    return count === 1 ? end + after : `${start - before + Math.sign(count)},${count}`;
  };
  const marked = (sign, lines, start, end) => lines.slice(start, end).map((line) => sign + line);
  return [
    `@@ -${range(first.aStart, last.aEnd)} +${range(first.bStart, last.bEnd)} @@`,
    ...group.flatMap((change, at) => [
      ...marked(" ", a, group[at - 1]?.aEnd ?? change.aStart - before, change.aStart),
      ...marked("-", a, change.aStart, change.aEnd),
      ...marked("+", b, change.bStart, change.bEnd),
    ]),
    ...marked(" ", a, last.aEnd, last.aEnd + after),
  ];
}

function unifiedDiff(oldText, newText, oldName, newName) {
  const [a, b] = [oldText, newText].map((text) => text.trimEnd().split("\n"));
  const groups = [];
  for (const change of changes(a, b)) {
    const near = groups.length && change.aStart - groups.at(-1).at(-1).aEnd <= 2 * CONTEXT;
    if (near) groups.at(-1).push(change);
    else groups.push([change]);
  }
  const body = groups.flatMap((group) => hunk(a, b, group));
  return body.length ? [`--- ${oldName}`, `+++ ${newName}`, ...body].join("\n") : "";
}
