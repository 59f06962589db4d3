// One drawn automaton: its tokens, its highlights, and the part of it that is in view.
/* exported Board */

const SVG = "http://www.w3.org/2000/svg";
/** Pixels for each point of the drawing: the least at which it is readable, and the most to fit. */
const READABLE = 0.7;
const LARGEST_FIT = 2.2;

class Board {
  /**
   * @param {SVGSVGElement} svg As Graphviz drew it, and already in the page.
   * @param {number} number
   * @param {BoardData} data
   * @param {(state: number) => void} pick Called when a state is clicked.
   */
  constructor(svg, number, data, pick) {
    this.svg = svg;
    this.prefix = `b${number}_`;
    this.data = data;
    const { width, height } = svg.viewBox.baseVal;
    this.whole = { width, height };
    this.centre = { x: 0, y: 0 };
    this.scale = 1;
    /** @type {Map<number, SVGGElement>} */
    this.tokens = new Map();
    this.graph = /** @type {SVGGElement} */ (svg.querySelector("g"));
    // Graphviz's tooltips would show its own ids.
    svg.querySelectorAll("title").forEach((title) => title.remove());
    for (const state of Object.keys(data.states).map(Number)) {
      this.node(state)?.addEventListener("click", () => pick(state));
    }
    svg.addEventListener("wheel", (event) => {
      event.preventDefault();
      const { x, y, width, height } = svg.getBoundingClientRect();
      const factor = event.deltaY < 0 ? 1.2 : 1 / 1.2;
      this.zoom(factor, event.clientX - x - width / 2, event.clientY - y - height / 2);
    });
    svg.addEventListener("pointerdown", (down) => {
      let last = down;
      const drag = new AbortController();
      /** @param {PointerEvent} event */
      const move = (event) => {
        this.pan(last.clientX - event.clientX, last.clientY - event.clientY);
        last = event;
      };
      window.addEventListener("pointermove", move, { signal: drag.signal });
      for (const end of ["pointerup", "pointercancel"]) {
        window.addEventListener(end, () => drag.abort(), { signal: drag.signal });
      }
    });
    new ResizeObserver(() => this.pan(0, 0)).observe(svg);
  }

  /** @param {Token} state */
  node(state) {
    const node = state === null ? null : this.data.states[state].node;
    return /** @type {SVGGElement | null} */ (this.svg.querySelector(`#${this.prefix}${node}`));
  }

  /** Moves the view by so many pixels. @param {number} dx @param {number} dy */
  pan(dx, dy) {
    this.centre = { x: this.centre.x + dx / this.scale, y: this.centre.y + dy / this.scale };
    const [width, height] = [this.svg.clientWidth / this.scale, this.svg.clientHeight / this.scale];
    const corner = [this.centre.x - width / 2, this.centre.y - height / 2];
    this.svg.setAttribute("viewBox", [...corner, width, height].join(" "));
  }

  /** Zooms about the point that is so many pixels off the centre. @param {number} factor */
  zoom(factor, dx = 0, dy = 0) {
    this.pan(dx, dy);
    this.scale = Math.min(8, Math.max(0.005, this.scale * factor));
    this.pan(-dx, -dy);
  }

  /** Shows all of it, unless that takes a scale below `least`. */
  fit(least = 0) {
    const { width, height } = this.whole;
    const fitting = Math.min(this.svg.clientWidth / width, this.svg.clientHeight / height);
    this.scale = Math.max(least, Math.min(fitting, LARGEST_FIT));
    this.centre = { x: width / 2, y: height / 2 };
    this.pan(0, 0);
  }

  open() {
    this.fit(READABLE);
  }

  /** Brings `state` into view if it is not. @param {Token} state */
  reveal(state) {
    const box = this.node(state)?.getBoundingClientRect();
    const view = this.svg.getBoundingClientRect();
    if (box && (box.left < view.left || box.right > view.right || box.top < view.top || box.bottom > view.bottom)) {
      const dx = (box.left + box.right - view.left - view.right) / 2;
      this.pan(dx, (box.top + box.bottom - view.top - view.bottom) / 2);
    }
  }

  /**
   * @param {Step[]} moves The last move of each token on this board.
   * @param {Token[]} options The states that the reader may move to.
   * @param {(token: number) => string} initial
   */
  show(moves, options, initial) {
    for (const lit of this.svg.querySelectorAll(".node, .edge")) lit.classList.remove("option", "Eve", "Adam");
    for (const state of options) this.node(state)?.classList.add("option");
    for (const { token, from, to } of moves) {
      const player = token === 0 ? "Eve" : "Adam";
      const [source, target] = [this.node(from), this.node(to)];
      if (source && target) {
        this.svg.querySelector(`[id^="${source.id}-${target.id}-"]`)?.classList.add(player);
      }
      const piece = this.tokens.get(token) ?? this.makeToken(token, player, initial(token));
      // A token that is stuck stays, faded, where it was.
      piece.classList.toggle("stuck", target === null);
      piece.dataset.state = to === null ? "" : this.data.states[to].name;
      if (target) {
        const box = target.getBBox();
        // Eve's is on the lower left, and Adam's go on the right, below and above in turn.
        const x = token === 0 ? box.x : box.x + box.width + 18 * Math.floor((token - 1) / 2);
        const y = token > 0 && token % 2 === 0 ? box.y : box.y + box.height;
        piece.style.transform = `translate(${x}px, ${y}px)`;
      }
    }
  }

  /** @param {number} token @param {Player} player @param {string} initial */
  makeToken(token, player, initial) {
    const piece = document.createElementNS(SVG, "g");
    const disc = document.createElementNS(SVG, "circle");
    const label = document.createElementNS(SVG, "text");
    piece.classList.add("token", player);
    disc.setAttribute("r", "10");
    label.setAttribute("y", "4");
    label.textContent = initial;
    piece.append(disc, label);
    this.graph.append(piece);
    this.tokens.set(token, piece);
    return piece;
  }
}
