// Traced and process memory over three or more snapshots.

const TIMELINE_HEIGHT = 210;

/** @typedef {{label: string, colour: string, dash?: number[], values: (number|null)[]}} Line */

class Timeline {
  #container = byId("timeline");
  #profile;
  #compare;
  #xs;
  #timed;
  #plots = [];
  /** @type {View} */ #view;

  /**
   * @param {Profile} profile
   * @param {(before: number, after: number) => void} compare
   */
  constructor(profile, compare) {
    this.#profile = profile;
    this.#compare = compare;
    const times = profile.snapshots.map(({ time }) => time);
    this.#timed = times.every((time, i) => time && (i === 0 || time > times[i - 1]));
    this.#xs = times.map((time, i) => (this.#timed ? (time - times[0]) / 1000 : i + 1));
    byId("timeline-card").hidden = false;
    byId("timeline-estimates").hidden = profile.snapshots.every(({ exact }) => exact);
    const processes = new Set(profile.snapshots.map(({ host, pid }) => `${pid} ${host}`));
    byId("timeline-mixed").hidden = processes.size < 2;
    onWidthChange(this.#container, () => this.redraw());
  }

  /** @param {View} view */
  show(view) {
    this.#view = view;
    this.redraw();
  }

  /** A canvas keeps its colours and its size, so a new theme or width needs this too. */
  redraw() {
    const view = this.#view;
    const { snapshots } = this.#profile;
    const traced = {
      label: `Traced${KINDS[view.kind].rows === "MEMORY" ? "" : ` ${many(view.noun)}`}, ${KINDS[view.kind].state}`,
      colour: "accent",
      values: this.#profile.history(view.column, (row) => view.counts(row)),
    };
    const process = [
      {
        label: "Process (RSS)",
        colour: "text",
        values: snapshots.map(({ rss }) => (rss > 0 ? rss : null)),
      },
      {
        label: "Heap used",
        colour: "muted",
        dash: [6, 4],
        values: snapshots.map(({ heapUsed }) => (heapUsed > 0 ? heapUsed : null)),
      },
    ].filter(({ values }) => values.some(Boolean));
    // Each has its own axis: on the process's scale, a small leak would be a flat line.
    const charts = [
      { lines: [traced], bytes: view.unit === "size" },
      { lines: process, bytes: true },
    ].filter(({ lines }) => lines.length);
    for (const plot of this.#plots) plot.destroy();
    this.#container.replaceChildren(...charts.map(() => element("div")));
    this.#plots = charts.map((chart, i) => this.#plot(chart, this.#container.children[i]));
  }

  /**
   * @param {{lines: Line[], bytes: boolean}} chart
   * @param {Element} target
   */
  #plot({ lines, bytes }, target) {
    const { snapshots } = this.#profile;
    const format = bytes ? formatSize : formatCount;
    const grid = { stroke: themeColour("line"), width: 1 };
    const axis = {
      stroke: themeColour("muted"),
      font: "12px system-ui, sans-serif",
      grid,
      ticks: { show: false },
    };
    const shown = snapshots.indexOf(this.#view.after);
    const options = {
      width: target.clientWidth,
      height: TIMELINE_HEIGHT,
      padding: [10, 24, 0, 0],
      scales: { x: { time: false }, y: { range: (_plot, _min, max) => [0, max * 1.08 || 1] } },
      axes: [
        { ...axis, size: 30, space: 70, ...this.#xTicks() },
        {
          ...axis,
          size: 76,
          incrs: bytes ? d3.range(60).map((power) => 2 ** power) : wholeSteps(),
          values: (_plot, ticks) => (bytes ? formatSizeTicks(ticks) : ticks.map(formatCount)),
        },
      ],
      series: [
        { label: "Snapshot", value: (_plot, _x, _series, i) => snapshots[i ?? shown].name },
        ...lines.map(({ label, colour, dash, values }) => ({
          label,
          dash,
          width: 2,
          stroke: themeColour(colour),
          points: { size: 5, fill: themeColour(colour) },
          value: (_plot, _y, _series, i) =>
            values[i ?? shown] === null ? "unknown" : format(values[i ?? shown]),
        })),
      ],
      legend: { markers: { dash: (_plot, i) => (lines[i - 1]?.dash ? "dashed" : "solid") } },
      cursor: { y: false, drag: { x: true, y: false, setScale: false } },
      hooks: {
        setSelect: [(plot) => this.#onDrag(plot)],
        drawClear: [(plot) => this.#markCompared(plot)],
      },
    };
    return new uPlot(options, [this.#xs, ...lines.map(({ values }) => values)], target);
  }

  #xTicks() {
    if (!this.#timed)
      return { incrs: wholeSteps(), values: (_plot, ticks) => ticks.map((tick) => `#${tick}`) };
    const span = this.#xs.at(-1);
    const [unit, seconds] = span > 6 * 3600 ? ["h", 3600] : span > 600 ? ["min", 60] : ["s", 1];
    return {
      splits: (plot) => d3.ticks(0, span / seconds, plot.width / 100).map((tick) => tick * seconds),
      values: (_plot, ticks) =>
        ticks.map((tick) => `${Number((tick / seconds).toFixed(3))} ${unit}`),
    };
  }

  /** @param {uPlot} plot */
  #markCompared(plot) {
    const { ctx, bbox } = plot;
    const edges = this.#view.shown.map((snapshot) =>
      plot.valToPos(this.#xs[this.#profile.snapshots.indexOf(snapshot)], "x", true),
    );
    ctx.save();
    ctx.fillStyle = themeColour("accent");
    for (const edge of edges)
      ctx.fillRect(edge - devicePixelRatio / 2, bbox.top, devicePixelRatio, bbox.height);
    ctx.globalAlpha = 0.08;
    ctx.fillRect(edges[0], bbox.top, edges.at(-1) - edges[0], bbox.height);
    ctx.restore();
  }

  /** @param {uPlot} plot */
  #onDrag(plot) {
    const { left, width } = plot.select;
    // Comparing replaces the plot, which is still handling the event.
    if (width > 0)
      setTimeout(this.#compare.bind(null, plot.posToIdx(left), plot.posToIdx(left + width)));
  }
}

const wholeSteps = () =>
  d3.range(18).flatMap((power) => [1, 2, 5].map((step) => step * 10 ** power));

/** The present value of one of the style's colours. @param {string} name */
function themeColour(name) {
  const probe = document.body.appendChild(element("span"));
  probe.style.color = `var(--${name})`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}
