// The data that PageData wrote.

/**
 * @typedef {{file: string, line: number, site: string, className: string, methodName: string,
 *   method: string, package: string, source: string, own: boolean}} Frame
 * @typedef {"line"|"app"|"method"|"package"|"type"|"label"|"holder"|"age"} Grouping
 * @typedef {Partial<Record<Grouping, string>>} Scope the rows that have all of these keys
 * @typedef {Record<string, number[]>} Columns
 * @typedef {{key: string, path: string[], contents: string, size: number, count: number,
 *   frees: number, alsoHeldBy: string[]}} Holder
 *   its numbers are of the whole heap, traced or not
 * @typedef {{name: string, time: number, pid: number, host: string, jvm: string, command: string,
 *   exact: boolean, sampleInterval: number, cut: boolean, atExit: boolean, tracebackLimit: number,
 *   peak: number, tracerMemory: number, rss: number, heapUsed: number, account?: Account,
 *   knows: {holder: boolean, age: boolean}, holders: Map<string, Holder>,
 *   warnings: Record<string, string[]>, metrics: [string, string][]}} Snapshot
 *   an unknown time is 0, a size -1
 * @typedef {{strings: string[], frames: Columns, stacks: Columns, origins: Columns, rows: Columns,
 *   ages: string[], changes: Columns[], snapshots: object[], diagnosis?: Diagnosis}} PageData
 */

const NO_HOLDER = "<no holder>";
const UNKNOWN_FILE = "<unknown>";

/**
 * An origin is one traceback, type, label and domain. A row is an origin with a holder and an age.
 * Each snapshot gives each row its numbers.
 */
class Profile {
  #stacks;
  #changes;
  #paths = [];

  /** @param {PageData} data */
  constructor(data) {
    const text = (index) => data.strings[index];
    const { origins, rows } = data;
    const ofRows = (column) => rows.origin.map((origin) => column[origin]);
    this.#stacks = data.stacks;
    this.#changes = data.changes;
    this.diagnosis = data.diagnosis;
    this.frames = readFrames(data.frames, origins.own, text);
    /** Without their packages and inner classes, as a holder's key has them. */
    this.ownClasses = new Set(
      this.frames
        .filter(({ own }) => own)
        .map(({ className }) => className.split(".").pop().split("$")[0]),
    );
    /** @type {Snapshot[]} */
    this.snapshots = data.snapshots.map((snapshot) => ({
      ...snapshot,
      holders: readHolders(snapshot.holders, text),
    }));
    this.rowCount = rows.origin.length;
    this.origin = rows.origin;
    this.stack = ofRows(origins.stack);
    this.cut = ofRows(origins.cut);
    this.own = ofRows(origins.own);
    this.domain = ofRows(origins.domain);
    this.kind = ofRows(origins.kind.map(text));
    this.type = ofRows(origins.type.map(text));
    this.label = ofRows(origins.label.map(text));
    this.holder = rows.holder.map((holder) => text(holder) || NO_HOLDER);
    /** The names of the bands, youngest first. */
    this.ages = data.ages;
    this.age = rows.age.map((age) => data.ages[age]);
    this.hasOwnFrames = origins.own.some((frame) => frame >= 0);
    this.hasTypes = this.type.some(Boolean);
    this.hasHolders = this.snapshots.some(({ knows }) => knows.holder);
    /** Holders without a single line mean a heap dump of an untraced program. */
    this.hasLines = !this.hasHolders || this.frames.some(({ file }) => file !== UNKNOWN_FILE);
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

  /** The index of the frame that allocated. @param {number} row */
  leaf(row) {
    return this.#stacks.frame[this.stack[row]];
  }

  /** The frame that allocated. @param {number} row */
  site(row) {
    return this.frames[this.leaf(row)];
  }

  /** @param {number} row */
  hasLine(row) {
    return this.site(row).file !== UNKNOWN_FILE;
  }

  /** Whether the frame limit took a row's own frame out of its path. @param {number} row */
  lostOwnFrame(row) {
    return this.own[row] >= 0 && !this.path(row).includes(this.own[row]);
  }

  /**
   * The index of the most recent frame that is the user's to change, or -1. In files that do not
   * record own frames, that is the most recent one whose source was found.
   * @param {number} row
   */
  ownFrame(row) {
    return this.hasOwnFrames
      ? this.own[row]
      : (this.path(row).findLast((frame) => this.frames[frame].source) ?? -1);
  }

  /**
   * The frame that names a row's group, for the groupings that go by line.
   * @param {number} row
   * @param {Grouping} grouping
   * @returns {Frame|undefined}
   */
  frame(row, grouping) {
    if (grouping === "app") return this.frames[this.own[row]] ?? this.site(row);
    return grouping === "line" ? this.site(row) : undefined;
  }

  /**
   * @param {number} row
   * @param {Grouping} grouping
   */
  key(row, grouping) {
    if (grouping === "method" || grouping === "package") return this.site(row)[grouping];
    return this.frame(row, grouping)?.site ?? (this[grouping][row] || "<unknown>");
  }

  /**
   * Every row's value in one snapshot. A snapshot stores only its changes from the one before.
   * @param {number|null} index null for no snapshot
   * @param {string|null} name
   */
  column(index, name) {
    const values = new Float64Array(this.rowCount);
    if (index === null || name === null) return values;
    for (const changes of this.#changes.slice(0, index + 1)) {
      const column = changes[name];
      changes.row.forEach((row, i) => (values[row] += column[i]));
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
    return this.#changes.map((changes) => {
      const column = changes[name];
      changes.row.forEach((row, i) => (sum += wanted(row) ? column[i] : 0));
      return sum;
    });
  }

  /** Whether any snapshot has something of a kind. @param {Kind} kind */
  has({ rows, count }) {
    return this.#changes.some((changes) =>
      changes[count].some((value, i) => value !== 0 && this.kind[changes.row[i]] === rows),
    );
  }
}

/**
 * @param {Columns} frames
 * @param {number[]} ownFrames their files are own code throughout
 * @param {(index: number) => string} text
 * @returns {Frame[]}
 */
function readFrames(frames, ownFrames, text) {
  const ownFiles = new Set(ownFrames.map((frame) => frames.file[frame]));
  return frames.file.map((file, i) => ({
    file: text(file),
    line: frames.line[i],
    site: `${text(file)}:${frames.line[i]}`,
    className: text(frames.className[i]),
    methodName: text(frames.methodName[i]),
    method: text(frames.method[i]),
    package: text(frames.package[i]),
    source: text(frames.source[i]),
    own: ownFiles.has(file),
  }));
}

/**
 * @param {object} holders a table by column
 * @param {(index: number) => string} text
 * @returns {Map<string, Holder>}
 */
function readHolders(holders, text) {
  const all = holders.key.map((key, i) => ({
    key: text(key),
    path: holders.path[i].map(text),
    contents: text(holders.contents[i]),
    size: holders.size[i],
    count: holders.count[i],
    frees: holders.frees[i],
    alsoHeldBy: holders.alsoHeldBy[i].map(text),
  }));
  return new Map(all.map((holder) => [holder.key, holder]));
}
