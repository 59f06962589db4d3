// Shows the play and takes the reader's moves. All text goes into the page as text nodes.
/* global Board, judge, replay, tokensAfter */

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * @param {string} tag
 * @param {string} className
 * @param {(string | Node)[]} children
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** @param {() => void} action @param {(string | Node)[]} children */
function button(action, ...children) {
  const made = element("button", "", ...children);
  made.addEventListener("click", action);
  return made;
}

/** @type {Data} */
const data = JSON.parse(byId("data").textContent ?? "");
const reader = data.winner === "Eve" ? "Adam" : "Eve";
const adamsTokens = data.positions[0].adam.length;
/** The reader's choices, in the batches that one undo takes back. @type {number[][]} */
let batches = [];
let play = replay(data, []);

/** @param {number} token */
const boardOf = (token) => Math.min(token, data.boards.length - 1);
/** @param {number} token */
const owner = (token) => (token === 0 ? "Eve" : "Adam");
/** @param {number} token */
const ordinal = (token) => (token > 0 && adamsTokens > 1 ? `${token}` : "");
/** @param {number} token @param {Token} state */
const stateName = (token, state) => (state === null ? "the sink" : data.boards[boardOf(token)].states[state].name);

/** Where a step ends, with its mark. @param {Step} step */
function arrival({ token, joker, from, to, priority }) {
  if (to === null) return "stuck";
  const mark = data.buchi ? (priority === 2 ? " ●" : "") : ` (${priority})`;
  return `${joker ? `Joker ${stateName(token, from)} ` : ""}→ ${stateName(token, to)}${mark}`;
}

/** The moves of tokens that the reader has now. */
const offeredSteps = () => (play.depth === 0 ? [] : play.options.map((round) => round.steps[play.depth - 1]));

/** The rounds so far, the last perhaps unfinished. */
function roundsSoFar() {
  const open = play.depth === 0 ? [] : [play.options[0]];
  return [...play.rounds, ...open.map((round) => ({ ...round, steps: round.steps.slice(0, play.depth - 1) }))];
}

const drawings = [...byId("drawings").querySelectorAll("svg")];
const boards = drawings.map((svg, number) => {
  const { size, whole } = data.boards[number];
  const name = drawings.length === 1 ? "The automaton" : `${owner(number)}'s automaton`;
  const caption = whole ? name : `${name} has ${size} states. This is the part that plays take.`;
  const zoom = element(
    "div",
    "zoom",
    button(() => board.zoom(1.25), "+"),
    button(() => board.zoom(0.8), "−"),
    button(() => board.fit(), "All"),
  );
  byId("boards").append(element("div", "board", svg, element("div", "caption", caption), zoom));
  const board = new Board(svg, number, data.boards[number], (state) => {
    choose(offeredSteps().findIndex((step) => step.to === state && boardOf(step.token) === number));
  });
  return board;
});

/** @param {number} option */
function choose(option) {
  if (option >= 0 && option < play.options.length) update([...batches, [option]]);
}

function playForced() {
  /** @type {number[]} */
  const batch = [];
  for (let ahead = play; ahead.options.length === 1; ) {
    batch.push(0);
    ahead = replay(data, [...batches.flat(), ...batch]);
    if (judge(data, ahead) !== null) break;
  }
  if (batch.length > 0) update([...batches, batch]);
}

/** @param {number[][]} next */
function update(next) {
  batches = next;
  play = replay(data, batches.flat());
  const result = judge(data, play);
  showResult(result);
  showOptions(result !== null);
  showRuns(result?.cycle ?? null);
  showBoards();
  byId("undo").toggleAttribute("disabled", batches.length === 0);
  byId("restart").toggleAttribute("disabled", batches.length === 0);
  byId("forced").toggleAttribute("disabled", play.options.length !== 1);
}

/** @param {Result | null} result */
function showResult(result) {
  byId("result").hidden = result === null;
  byId("result").className = result?.winner ?? "";
  byId("winner").textContent = result && `${result.winner} wins.`;
  byId("reason").textContent = result && result.reason;
}

/** @param {boolean} isJudged */
function showOptions(isJudged) {
  const steps = offeredSteps();
  let prompt = "Undo or restart to try other moves.";
  if (steps.length > 0) {
    const letter = data.letters[play.options[0].letter].name;
    prompt = `The letter is ${letter}. Move your token ${ordinal(steps[0].token)}`.trim() + ":";
  } else if (play.options.length > 0) {
    prompt = "Pick a letter:";
  }
  byId("prompt").textContent = isJudged && play.options.length > 0 ? `You may play on. ${prompt}` : prompt;
  const hadFocus = byId("options").contains(document.activeElement);
  const buttons = play.options.map((round, index) => {
    const { name, meaning } = data.letters[round.letter];
    const asides = [meaning && `= ${meaning}`, round.alike > 0 && `(${round.alike} more act alike)`];
    const step = steps.at(index);
    const from = !step || step.joker || step.to === null ? "" : `${stateName(step.token, step.from)} `;
    const label = step ? [from + arrival(step)] : [name, " ", element("small", "", asides.filter(Boolean).join(" "))];
    return button(() => choose(index), index < 9 ? element("kbd", "", `${index + 1}`) : "", " ", ...label);
  });
  byId("options").replaceChildren(...buttons);
  if (hadFocus) buttons.at(0)?.focus();
}

/** @param {number | null} cycle */
function showRuns(cycle) {
  const rounds = roundsSoFar();
  /** @type {(className: string, head: string, first: string, cell: (round: Round) => string) => HTMLElement} */
  const row = (className, head, first, cell) => {
    /** @param {number} index */
    const style = (index) => (cycle !== null && index >= cycle && index < play.rounds.length ? "cycle" : "");
    const cells = rounds.map((round, index) => element("td", style(index), cell(round)));
    return element("tr", className, element("th", "", head), element("td", "", first), ...cells);
  };
  const runs = tokensAfter(data, []).map(({ token, to }) =>
    row(owner(token), `${owner(token)}'s run ${ordinal(token)}`.trim(), stateName(token, to), (round) => {
      const step = round.steps.find((step) => step.token === token);
      return step ? arrival(step) : "";
    }),
  );
  byId("runs").replaceChildren(row("", "Word", "", (round) => data.letters[round.letter].name), ...runs);
  byId("history").scrollLeft = byId("history").scrollWidth;
}

function showBoards() {
  const moves = tokensAfter(data, roundsSoFar().flatMap((round) => round.steps));
  const steps = offeredSteps();
  boards.forEach((board, number) => {
    /** @param {Step} step */
    const isHere = (step) => boardOf(step.token) === number;
    const options = steps.filter(isHere).map((step) => step.to);
    board.show(moves.filter(isHere), options, (token) => owner(token)[0] + ordinal(token));
    // The token that the reader is to move comes last, so that it stays in view.
    const next = moves.filter((move) => move.token === (steps.at(0)?.token ?? 0));
    [...moves, ...next].filter(isHere).forEach((move) => board.reveal(move.to));
  });
}

/** @type {Record<string, () => void>} */
const keys = {
  u: () => update(batches.slice(0, -1)),
  backspace: () => keys.u(),
  r: () => update([]),
  f: playForced,
  "+": () => boards.forEach((board) => board.zoom(1.25)),
  "=": () => keys["+"](),
  "-": () => boards.forEach((board) => board.zoom(0.8)),
  0: () => boards.forEach((board) => board.fit()),
  arrowleft: () => boards.forEach((board) => board.pan(-80, 0)),
  arrowright: () => boards.forEach((board) => board.pan(80, 0)),
  arrowup: () => boards.forEach((board) => board.pan(0, -80)),
  arrowdown: () => boards.forEach((board) => board.pan(0, 80)),
};
document.addEventListener("keydown", (event) => {
  const action = /^[1-9]$/.test(event.key) ? () => choose(Number(event.key) - 1) : keys[event.key.toLowerCase()];
  if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
    event.preventDefault();
    action();
  }
});
byId("undo").addEventListener("click", keys.u);
byId("restart").addEventListener("click", keys.r);
byId("forced").addEventListener("click", playForced);

document.title = data.name === null ? data.title : `${data.name}: ${data.title}`;
byId("title").textContent = data.title;
byId("name").textContent = data.name;
byId("sentences").textContent = data.sentences.filter((sentence) => !data.rules.includes(sentence)).join(" ");
byId("side").append("You are ", element("span", reader, reader), ` in ${data.game}`);
byId("rules").textContent = data.rules.join(" ");
byId("legend").hidden = data.legend.length === 0;
for (const entry of data.legend) byId("legend").append(element("p", "", entry));
showRuns(null);
boards.forEach((board) => board.open());
update([]);

// In a notebook's frame the page may have no size yet, and then nothing above could be measured.
if (byId("boards").clientWidth === 0 || byId("boards").clientHeight === 0) {
  const sized = new ResizeObserver(([{ contentRect }]) => {
    if (contentRect.width === 0 || contentRect.height === 0) return;
    sized.disconnect();
    boards.forEach((board) => board.open());
    showBoards();
  });
  sized.observe(byId("boards"));
}
