"use strict";
// Sorts the tables, and lists and draws sentences. Users' text is only ever set as text.

const PAGE = 10, REFERENCES = "(references)", SWAPPED = -1;
// A suspected error with a lower score is not marked.
const LIKELY = 0.2;
const tests = JSON.parse(document.getElementById("data").textContent);
const form = document.getElementById("filters"), filters = form.elements;
const [list, count, more] = ["examples", "count", "more"].map(id => document.getElementById(id));

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const range = (start, end) => Array.from({length: Math.max(end - start, 0)}, (_, i) => start + i);
const sum = values => values.reduce((a, b) => a + b, 0);
const phrase = (text, [start, end]) => text.words.slice(start, end).join("").trim();
const commonest = values => [...Map.groupBy(values, value => value)]
  .reduce((best, next) => next[1].length > best[1].length ? next : best, [undefined, []])[0];

// For each word, the number of the part that it is in. `bounds` has their starts, and then the end.
const partOf = bounds => bounds.slice(1).flatMap((end, part) => range(bounds[part], end).fill(part));

async function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), character => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

function sourceOf(test) {
  return test.opened ??= unpack(test.source).then(source => Object.assign(source, {
    sentenceOf: partOf(source.starts),
    pairs: Map.groupBy(source.heads.keys(), pair => source.sentences[pair]),
  }));
}

function textOf(test, name) {
  const entry = test.texts.find(([own]) => own === name);
  return entry && (entry.opened ??= unpack(entry[1]).then(async text =>
    withSentences({...text, name}, await sourceOf(test))));
}

// Gives each of the source's sentences its stretch of the translation, and its errors.
function withSentences(text, source) {
  let from = 0, to = 0;
  const links = text.sources.map((step, i) => [from += step, to += text.targets[i]]);
  const bounds = [...text.starts, text.words.length], ownSentence = partOf(bounds);
  const lineOf = partOf(text.lineStarts), byTarget = Map.groupBy(links, ([, t]) => ownSentence[t]);
  const firstOfLine = new Map([...source.lines.entries()].reverse().map(([n, line]) => [line, n]));
  text.links = Map.groupBy(links, ([s]) => source.sentenceOf[s]);
  text.spans = new Map();
  const widen = (sentence, start, end) => {
    const [a, b] = text.spans.get(sentence) ?? [start, end];
    text.spans.set(sentence, [Math.min(a, start), Math.max(b, end)]);
  };
  const owners = [];
  for (const [own, start] of text.starts.entries()) {
    const linked = (byTarget.get(own) ?? []).map(([s]) => source.sentenceOf[s]);
    const opensLine = text.lineStarts[lineOf[start]] === start;
    owners.push(commonest(linked) ?? (opensLine ? firstOfLine.get(lineOf[start]) : owners.at(-1)));
    widen(owners.at(-1), start, bounds[own + 1]);
  }
  for (const [sentence, own] of text.links) {
    const main = commonest(own.map(([, t]) => ownSentence[t]));
    widen(sentence, bounds[main], bounds[main + 1]);
  }
  text.errors = Map.groupBy(
    text.errors.map(([places, score, pair]) => ({places, score, pair})),
    ({places, pair}) => source.sentences[pair] ?? owners[ownSentence[places[0]]]);
  for (const [sentence, own] of text.errors) {
    own.sort((a, b) => b.score - a.score);
    own.filter(e => e.score >= LIKELY).forEach(e => widen(sentence, e.places[0], e.places[3]));
  }
  return text;
}

// What is known against one sentence of a text, within one construction if `kind` is given.
function faults(source, text, reference, sentence, kind) {
  const counts = pair => kind === undefined || source.kinds[pair] === kind;
  const errors = (text.errors.get(sentence) ?? []).filter(error => counts(error.pair));
  const judged = (source.pairs.get(sentence) ?? [])
    .filter(pair => counts(pair) && text.orders[pair] && (!reference || reference.orders[pair]));
  const moved = judged.filter(pair => text.orders[pair] === (reference ? -reference.orders[pair] : SWAPPED));
  const length = source.starts[sentence + 1] - source.starts[sentence];
  // Errors decide. Moved pairs, which show more clearly in a short sentence, and RIBES break ties.
  const badness = sum(errors.map(error => error.score))
    + moved.length / Math.sqrt(length + 1) / 100 - (text.ribes?.[source.lines[sentence]] ?? 0) / 1e4;
  return {sentence, errors, judged, moved, badness};
}

let latest = 0;
async function listSentences() {
  const turn = ++latest, test = tests[filters.test.value], name = filters.system.value;
  const [, baselineName] = test.baselines.find(([own]) => own === name);
  const source = await sourceOf(test);
  const [text, reference, baseline] =
    await Promise.all([name, REFERENCES, baselineName].map(own => textOf(test, own)));
  if (turn !== latest) return;
  const kind = test.constructions[filters.construction.value], group = filters.group.value;
  const wanted = filters.search.value.trim().toLowerCase();
  const sign = baseline && {helped: -1, hurt: 1}[filters.first.value];
  filters.first.disabled = !baseline;
  filters.first.options[0].text = reference ? "the worst" : "the most reordered";
  for (const option of [...filters.first.options].slice(1)) option.hidden = !reference;
  const holds = (own, span) => own && span && phrase(own, span).toLowerCase().includes(wanted);
  const found = [...source.lines.keys()]
    .filter(n => source.starts[n] < source.starts[n + 1])
    .filter(n => !group || source.groups[source.lines[n]] === group)
    .filter(n => !wanted || holds(source, source.starts.slice(n, n + 2))
      || [text, reference].some(own => holds(own, own?.spans.get(n))))
    .map(n => faults(source, text, reference, n, kind))
    .filter(own => kind === undefined || own.errors.length || own.judged.length);
  for (const own of sign ? found : []) {
    own.badness = sign * (own.badness - faults(source, baseline, reference, own.sentence, kind).badness);
  }
  found.sort((a, b) => b.badness - a.badness);
  count.textContent = `${found.length.toLocaleString("en")} sentence(s)`;
  list.replaceChildren();
  more.onclick = () => {
    list.append(...found.splice(0, PAGE).map(own => example(test, source, [text, reference, baseline], own)));
    more.hidden = !found.length;
  };
  more.onclick();
}

function example(test, source, texts, {sentence, errors, judged, moved}) {
  const [text, reference] = texts, likely = errors.filter(error => error.score >= LIKELY);
  const pair = likely.length ? likely[0].pair : moved[0] ?? judged[0] ?? -1;
  const head = source.heads[pair], dependent = source.phrases[pair] ?? [0, 0];
  const roleOf = word => word === head ? "head" : dependent[0] <= word && word < dependent[1] ? "dependent" : "";
  const quoted = (own, span) => ["“", element("bdi", {}, phrase(own, span)), "”"];
  let finding = ["Nothing was found against its order."];
  if (likely.length) {
    const {places, score} = likely[0];
    finding = [...quoted(text, places), " and ", ...quoted(text, places.slice(2)),
      ` may be the wrong way round (score ${score.toFixed(2)}).`];
  } else if (moved.length) {
    finding = [...quoted(source, [head, head + 1]), " and ", ...quoted(source, dependent),
      ` are in another order than in the ${reference ? "reference, which may be as good" : "source"}.`];
  } else if (!reference) finding = ["No judged pair is swapped."];

  const words = [];
  function row(own, span, language, sourcesOf) {
    const cell = element("dd", {lang: language, dir: own.direction});
    for (const word of range(...span)) {
      const sources = sourcesOf(word), bare = own.words[word].trimEnd();
      const className = sources.map(roleOf).find(Boolean) ?? "";
      const isInError = ({places: [a, b, c, d]}) => (a <= word && word < b) || (c <= word && word < d);
      const isMarked = own === text && (likely.length ? likely.some(isInError) : moved.length && className);
      const shown = element(isMarked ? "mark" : "span", {className}, bare);
      shown.onpointerenter = () => words.forEach(([other, theirs]) =>
        other.classList.toggle("linked", other === shown || theirs.some(s => sources.includes(s))));
      shown.onpointerleave = () => words.forEach(([other]) => other.classList.remove("linked"));
      words.push([shown, sources]);
      cell.append(shown, own.words[word].slice(bare.length));
    }
    return [element("dt", {}, element("bdi", {}, own.name ?? "(source)")), cell];
  }
  const rows = row(source, source.starts.slice(sentence, sentence + 2), test.languages[0], word => [word]);
  for (const own of texts.filter(Boolean)) {
    const links = own.links.get(sentence) ?? [];
    const sourcesOf = word => links.filter(([, target]) => target === word).map(([s]) => s);
    rows.push(...row(own, own.spans.get(sentence) ?? [0, 0], test.languages[1], sourcesOf));
  }
  const line = source.lines[sentence], group = source.groups[line];
  const place = element("b", {}, `Line ${line + 1}`, ...(group ? [", ", element("bdi", {}, group)] : []), ". ");
  const figure = element("figure", {}, element("figcaption", {}, place, ...finding));
  if (head !== undefined) {
    const name = Object.keys(test.constructions).find(own => test.constructions[own] === source.kinds[pair]);
    const ends = [["head", [head, head + 1]], ["dependent", dependent]].sort((a, b) => a[1][0] - b[1][0])
      .map(([className, span]) => element("span", {className}, phrase(source, span)));
    figure.append(element("div", {className: "arc", dir: source.direction, lang: test.languages[0]},
      element("small", {dir: "ltr", lang: "en"}, name), element("i", {}), ...ends));
  }
  figure.append(element("dl", {}, ...rows));
  return figure;
}

function offerChoices() {
  const test = tests[filters.test.value];
  const options = (names, ...first) => [...first, ...names.map(name => new Option(name, name))];
  filters.system.replaceChildren(...options(test.baselines.map(([name]) => name)));
  filters.system.value = (test.baselines.find(([, baseline]) => baseline) ?? test.baselines[0])[0];
  filters.construction.replaceChildren(...options(Object.keys(test.constructions), new Option("any", "")));
  filters.group.replaceChildren(...options(test.groups, new Option("any", "")));
}

function asButton(cell, onclick) {
  cell.replaceChildren(element("button", {type: "button", onclick}, ...cell.childNodes));
}

function makeSortable(table) {
  const [header, ...rows] = table.rows;
  for (const heading of header.cells) asButton(heading, () => {
    const sign = heading.ariaSort === "ascending" ? -1 : 1, isText = heading.classList.contains("text");
    for (const other of header.cells) other.ariaSort = null;
    heading.ariaSort = sign > 0 ? "ascending" : "descending";
    const key = row => row.cells[heading.cellIndex].textContent;
    const value = row => parseFloat(key(row).replaceAll(",", ""));
    rows.sort((a, b) => !key(a) - !key(b)
      || sign * (isText ? key(a).localeCompare(key(b)) : value(a) - value(b)));
    header.after(...rows);
  });
}

// A click on a system's name, or on its figure for a construction or group, lists its sentences.
function linkToSentences(table, number) {
  const test = tests[number], [header, ...rows] = table.rows;
  for (const row of rows.filter(own => test.baselines.some(([name]) => name === own.cells[0].textContent))) {
    for (const cell of row.cells) {
      const heading = cell.cellIndex ? header.cells[cell.cellIndex].textContent : "";
      const construction = Object.hasOwn(test.constructions, heading) ? heading : "";
      const group = test.groups.includes(heading) ? heading : "";
      if (!cell.textContent || (cell.cellIndex && !construction && !group)) continue;
      asButton(cell, () => {
        filters.test.value = number;
        offerChoices();
        const chosen = {system: row.cells[0].textContent, construction, group, first: "worst", search: ""};
        for (const [name, value] of Object.entries(chosen)) filters[name].value = value;
        listSentences();
        document.getElementById("sentences").scrollIntoView();
      });
    }
  }
}

document.querySelectorAll("[data-test] table").forEach(table =>
  linkToSentences(table, table.closest("[data-test]").dataset.test));
document.querySelectorAll("table").forEach(makeSortable);
form.onsubmit = event => event.preventDefault();
form.oninput = event => {
  if (event.target === filters.test) offerChoices();
  listSentences();
};
offerChoices();
listSentences();
