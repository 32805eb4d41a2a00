// Code is coloured when it is opened: colouring thousands of programs ahead would take minutes.

const KEYWORDS =
  "False None True and as assert async await break class continue def del elif else except " +
  "finally for from global if import in is lambda nonlocal not or pass raise return try while " +
  "with yield";

const GRAMMARS = {
  code: grammar({
    comment: /#.*/,
    string: /(?:\b[rRbBfFuU]{1,2})?(?:(?<fence>"""|''')(?:\\[^]|[^\\])*?(?:\k<fence>|$)|(?<quote>["'])(?:\\[^]|[^\\\n])*?(?:\k<quote>|(?=\n)|$))/,
    keyword: new RegExp(`\\b(?:${KEYWORDS.replaceAll(" ", "|")})\\b`),
    definition: /(?<=\b(?:def|class) )\w+|@[A-Za-z_][\w.]*/,
    literal: /\b\d(?:[eE][+-]|[\w.])*/,
  }),
  diff: grammar({ hunk: /^(?:@@|--- #|\+\+\+ #).*/, added: /^\+.*/, removed: /^-.*/ }, "m"),
  feedback: grammar({ heading: /^#{2,6} .*/ }, "m"),
};

function grammar(rules, flags = "") {
  const groups = Object.entries(rules).map(([kind, rule]) => `(?<${kind}>${rule.source})`);
  return { kinds: Object.keys(rules), pattern: new RegExp(groups.join("|"), `g${flags}`) };
}

function element(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

function highlighted(text, language) {
  const fragment = document.createDocumentFragment();
  const { kinds, pattern } = GRAMMARS[language] ?? {};
  let end = 0;
  for (const match of pattern ? text.matchAll(pattern) : []) {
    const kind = kinds.find((name) => match.groups[name] !== undefined);
    fragment.append(text.slice(end, match.index), element("span", match[0], kind));
    end = match.index + match[0].length;
  }
  fragment.append(text.slice(end));
  return fragment;
}
