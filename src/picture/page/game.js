// The play: a function of the strategy and of the reader's choices so far. It draws nothing.
// The three scripts are joined into one, in the order game, board, page.
/* exported replay, judge, tokensAfter */

/**
 * @typedef {"Eve" | "Adam"} Player
 * @typedef {number | null} Token A state, or the sink.
 * @typedef {{token: number, joker: boolean, from: Token, to: Token, priority: number}} Step
 *   A move of Eve's token, which is 0, or of one of Adam's.
 * @typedef {{letter: number, alike: number, steps: Step[], to: number}} Round
 * @typedef {{prefix: number[], cycle: number[]}} Word
 * @typedef {{eve: Token, adam: Token[], word: Word | null, rounds: Round[]}} Position
 * @typedef {{name: string, node: number | null}} StateData
 * @typedef {{states: Record<number, StateData>, size: number, whole: boolean}} BoardData
 *
 * @typedef {object} Data
 * @property {string} title
 * @property {string | null} name
 * @property {string[]} sentences
 * @property {string} game
 * @property {string[]} rules
 * @property {string[]} legend
 * @property {"joker" | "token" | "simulation" | "sprint" | "hd"} kind
 * @property {boolean} buchi
 * @property {Player} winner
 * @property {BoardData[]} boards
 * @property {Record<number, {name: string, meaning: string | null}>} letters
 * @property {[number, number, number, number][]} transitions Source, letter, priority and target.
 * @property {Position[]} positions
 *
 * @typedef {object} Play
 * @property {Round[]} rounds Those that are over.
 * @property {number[]} visits The position before each of them, and the one after the last.
 * @property {number} depth How many actions of the next round are done, its letter first.
 * @property {Round[]} options For each move that the reader has, a round that goes on with it.
 *
 * @typedef {object} Result
 * @property {Player} winner
 * @property {string} reason
 * @property {number | null} cycle The first round of the cycle that has just closed.
 */

/**
 * @param {Data} data
 * @param {number[]} choices The index of each option that the reader took.
 * @returns {Play}
 */
function replay(data, choices) {
  /** @type {Round[]} */
  const rounds = [];
  const visits = [0];
  let used = 0;
  for (;;) {
    const position = data.positions[visits[rounds.length]];
    if (position.rounds.length === 0 || (position.word !== null && position.eve === null)) {
      return { rounds, visits, depth: 0, options: [] };
    }
    let open = position.rounds;
    for (let depth = 0; depth <= open[0].steps.length; depth++) {
      /** @param {Round} round */
      const key = (round) => JSON.stringify(depth === 0 ? round.letter : round.steps[depth - 1]);
      const options = [...new Map(open.map((round) => [key(round), round])).values()];
      const mover = depth > 0 && open[0].steps[depth - 1].token === 0 ? "Eve" : "Adam";
      if (mover !== data.winner && used === choices.length) {
        return { rounds, visits, depth, options };
      }
      const taken = key(options[mover === data.winner ? 0 : choices[used++]]);
      open = open.filter((round) => key(round) === taken);
    }
    rounds.push(open[0]);
    visits.push(open[0].to);
  }
}

/**
 * Each token's last move, Eve's first; for one that has not moved, a step onto its first state.
 * @param {Data} data
 * @param {Step[]} steps
 * @returns {Step[]}
 */
function tokensAfter(data, steps) {
  const { eve, adam } = data.positions[0];
  return [eve, ...adam].map((to, token) => {
    const first = { token, joker: false, from: null, to, priority: 1 };
    return steps.filter((step) => step.token === token).at(-1) ?? first;
  });
}

/**
 * @param {Data} data
 * @param {Word} word
 */
function spell(data, { prefix, cycle }) {
  /** @param {number} letter */
  const name = (letter) => data.letters[letter].name;
  return [...prefix.map(name), `cycle{${cycle.map(name).join("; ")}}`].join("; ");
}

/**
 * The states of a run that accepts `word`, as text, if there is one.
 * @param {Data} data
 * @param {Word} word
 */
function acceptingRun(data, { prefix, cycle }) {
  const letters = [...prefix, ...cycle];
  /** @type {Map<string, [number, number][]>} */
  const successors = new Map();
  for (const [from, letter, priority, to] of data.transitions) {
    const key = `${from} ${letter}`;
    successors.set(key, [...(successors.get(key) ?? []), [priority, to]]);
  }
  // A vertex is a state and a place in the word.
  /** @param {number} vertex */
  const state = (vertex) => Math.floor(vertex / letters.length);
  /** @param {number} vertex */
  const edges = (vertex) => {
    const place = vertex % letters.length;
    const next = place + 1 < letters.length ? place + 1 : prefix.length;
    const found = successors.get(`${state(vertex)} ${letters[place]}`) ?? [];
    return found.map(([priority, to]) => ({ priority, to: to * letters.length + next }));
  };
  /**
   * For each vertex that `start` reaches with no priority above `most`, the one before it.
   * @param {number} start
   * @param {number} most
   */
  const search = (start, most) => {
    const before = new Map([[start, -1]]);
    for (const vertex of before.keys()) {
      for (const { priority, to } of edges(vertex)) {
        if (priority <= most && !before.has(to)) before.set(to, vertex);
      }
    }
    return before;
  };
  /** @param {Map<number, number>} before @param {number} end */
  const path = (before, end) => {
    const names = [];
    for (let at = end; at >= 0; at = before.get(at) ?? -1) names.push(data.boards[0].states[state(at)].name);
    return names.reverse().join(" → ");
  };
  const stems = search((data.positions[0].eve ?? 0) * letters.length, Infinity);
  for (const vertex of stems.keys()) {
    for (const { priority, to } of edges(vertex)) {
      const back = priority % 2 === 0 ? search(to, priority) : null;
      if (back?.has(vertex)) return `${path(stems, vertex)}, then → ${path(back, vertex)} for ever`;
    }
  }
  return null;
}

/**
 * Who wins and why, if the play has ended or has just closed a cycle.
 * @param {Data} data
 * @param {Play} play
 * @returns {Result | null}
 */
function judge(data, play) {
  const last = play.visits[play.rounds.length];
  if (play.options.length === 0) return { ...judgeEnd(data, play, data.positions[last]), cycle: null };
  const cycle = play.visits.slice(0, -1).lastIndexOf(last);
  return cycle < 0 ? null : { ...judgeCycle(data, play.rounds, cycle), cycle };
}

/**
 * @param {Data} data
 * @param {Play} play
 * @param {Position} end
 * @returns {{winner: Player, reason: string}}
 */
function judgeEnd(data, play, end) {
  if (data.kind === "sprint") {
    const first = play.rounds.at(-1)?.steps.find((step) => step.priority % 2 === 0);
    if (first?.token === 1) {
      return { winner: "Adam", reason: "He has taken an accepting transition, and she has not." };
    }
    const reason = first ? "She has taken an accepting transition first." : "He has no move left.";
    return { winner: "Eve", reason };
  }
  if (end.word === null) {
    const reason = data.kind === "hd" ? "The automaton accepts no word." : "Adam can no longer accept.";
    return { winner: "Eve", reason };
  }
  const stuck = `Eve is stuck, and Adam goes on with ${spell(data, end.word)}`;
  if (data.kind !== "hd") return { winner: "Adam", reason: `${stuck}, which his token accepts.` };
  const prefix = [...play.rounds.map((round) => round.letter), ...end.word.prefix];
  const run = acceptingRun(data, { prefix, cycle: end.word.cycle });
  return run === null
    ? { winner: "Eve", reason: `${stuck}, but no run accepts the whole word.` }
    : { winner: "Adam", reason: `${stuck}. This run accepts the whole word: ${run}.` };
}

/**
 * @param {Data} data
 * @param {Round[]} rounds
 * @param {number} start
 * @returns {{winner: Player, reason: string}}
 */
function judgeCycle(data, rounds, start) {
  const letters = rounds.map((round) => round.letter);
  const word = { prefix: letters.slice(0, start), cycle: letters.slice(start) };
  const steps = rounds.slice(start).flatMap((round) => round.steps);
  /** @type {(winner: Player, why: string) => {winner: Player, reason: string}} */
  const won = (winner, why) => ({
    winner,
    reason: `The play has closed a cycle. Repeated for ever, it spells ${spell(data, word)}. ${why}`,
  });
  /** @param {number} token */
  const top = (token) => Math.max(...steps.filter((s) => s.token === token).map((s) => s.priority));
  /** @param {number} token */
  const fate = (token) => {
    const verb = top(token) % 2 === 0 ? "accepts" : "rejects";
    if (steps.some((step) => step.token === token && step.to === null)) return "is stuck";
    if (!data.buchi) return `${verb} (its highest priority on the cycle is ${top(token)})`;
    return `${verb} (it has ${top(token) === 2 ? "" : "no "}● on the cycle)`;
  };
  if (data.kind === "sprint") return won("Eve", "Adam never takes an accepting transition.");
  if (top(0) % 2 === 0) return won("Eve", `Eve's run ${fate(0)}.`);
  const hers = `Eve's run ${fate(0)}`;
  if (data.kind === "hd") {
    // A resolver's run rejects only words that have no accepting run, so the page has none to try.
    const run = acceptingRun(data, word);
    return run === null
      ? won("Eve", `${hers}, but so does every run: the word is not in the language.`)
      : won("Adam", `${hers}, but this one accepts: ${run}.`);
  }
  if (steps.some((step) => step.joker)) return won("Eve", "Adam plays Joker for ever.");
  const his = data.positions[0].adam.map((_, index) => index + 1);
  const token = his.find((token) => top(token) % 2 === 0);
  if (token === undefined) {
    return won("Eve", `${hers}, but ${his.length > 1 ? "all Adam's runs reject too" : `Adam's ${fate(1)} too`}.`);
  }
  return won("Adam", `${hers}, and Adam's run${his.length > 1 ? ` ${token}` : ""} ${fate(token)}.`);
}
