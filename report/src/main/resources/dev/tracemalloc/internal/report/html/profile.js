// The data that PageData wrote.

/**
 * @typedef {{file: string, line: number, site: string, className: string, methodName: string,
 *   source: string}} Frame
 * @typedef {"line"|"method"|"package"|"type"|"label"} Grouping
 * @typedef {Record<string, number[]>} Columns
 * @typedef {{name: string, time: number, pid: number, host: string, jvm: string, command: string,
 *   exact: boolean, sampleInterval: number, cut: boolean, tracebackLimit: number,
 *   peak: number, tracerMemory: number, rss: number, heapUsed: number, changes: Columns,
 *   warnings: Record<Choice["kind"], string[]>, metrics: [string, string][]}} Snapshot
 *   an unknown time is 0, a size -1
 * @typedef {{strings: string[], frames: Columns, stacks: Columns, rows: Columns,
 *   snapshots: Snapshot[]}} PageData
 */

/** A row is one traceback, type, label and domain. Each snapshot gives each row its numbers. */
class Profile {
  #stacks;
  #paths = [];

  /** @param {PageData} data */
  constructor(data) {
    const text = (index) => data.strings[index];
    const { frames, rows } = data;
    /** @type {Frame[]} */
    this.frames = frames.file.map((file, i) => ({
      file: text(file),
      line: frames.line[i],
      site: `${text(file)}:${frames.line[i]}`,
      className: text(frames.className[i]),
      methodName: text(frames.methodName[i]),
      source: text(frames.source[i]),
    }));
    this.#stacks = data.stacks;
    this.snapshots = data.snapshots;
    this.rowCount = rows.stack.length;
    this.stack = rows.stack;
    this.cut = rows.cut;
    this.domain = rows.domain;
    this.method = rows.method.map(text);
    this.package = rows.package.map(text);
    this.type = rows.type.map(text);
    this.label = rows.label.map(text);
  }

  /** The indexes of a row's frames, oldest first. @param {number} row */
  path(row) {
    const stack = this.stack[row];
    if (!this.#paths[stack]) {
      const path = [];
      for (let at = stack; at >= 0; at = this.#stacks.parent[at]) path.push(this.#stacks.frame[at]);
      this.#paths[stack] = path.reverse();
    }
    return this.#paths[stack];
  }

  /** The frame that allocated. @param {number} row */
  site(row) {
    return this.frames[this.#stacks.frame[this.stack[row]]];
  }

  /**
   * @param {number} row
   * @param {Grouping} grouping
   */
  key(row, grouping) {
    return grouping === "line" ? this.site(row).site : this[grouping][row] || "<unknown>";
  }

  /**
   * Every row's value in one snapshot. A snapshot stores only its changes from the one before.
   * @param {number|null} index null for no snapshot
   * @param {string|null} name
   */
  column(index, name) {
    const values = new Float64Array(this.rowCount);
    if (index === null || name === null) return values;
    for (const { changes } of this.snapshots.slice(0, index + 1)) {
      changes.row.forEach((row, i) => (values[row] += changes[name][i]));
    }
    return values;
  }

  /**
   * The sum of some rows in each snapshot.
   * @param {string} name a column
   * @param {(row: number) => boolean} wanted
   */
  history(name, wanted) {
    let sum = 0;
    return this.snapshots.map(({ changes }) => {
      changes.row.forEach((row, i) => (sum += wanted(row) ? changes[name][i] : 0));
      return sum;
    });
  }

  /** Whether any snapshot has a value in a column. @param {string} name */
  has(name) {
    return this.snapshots.some(({ changes }) => changes[name].some((value) => value !== 0));
  }
}
