// The sortable, filterable table.

const FIRST_ROWS = 25;
const MORE_ROWS = 200;

/**
 * @typedef {{id: string, title: string, sortBy: (group: Group) => number|string,
 *   cell: (totals: Totals) => HTMLElement}} Column
 * @typedef {{id: string, descending: boolean, byMagnitude?: boolean}} Sort
 */

class SiteTable {
  #table = byId("table");
  #links;
  /** @type {View} */ #chosen;
  /** @type {View} the chosen one, or what stands in for it */ #view;
  /** @type {Sort|null} null until the reader picks one */ #sort = null;
  #limit = FIRST_ROWS;

  /** @param {Links} links */
  constructor(links) {
    this.#links = links;
    byId("group-by").onchange = byId("filter").oninput = () => this.#draw(FIRST_ROWS);
    byId("more").onclick = () => this.#draw(this.#limit + MORE_ROWS);
  }

  /** @param {View} view */
  show(view) {
    this.#chosen = view;
    offerGroupings(view);
    this.#draw(FIRST_ROWS);
  }

  /** @returns {Column[]} */
  #numberColumns() {
    const view = this.#view;
    const hasSize = view.kind !== "open";
    const total = view.value(view.total);
    const plain = (id, title, format) => ({
      id,
      title,
      sortBy: (group) => group[id],
      cell: (totals) => element("td.number", format(totals[id])),
    });
    const change = (id, title, format) => ({
      ...plain(id, title, format),
      cell: (totals) =>
        element(`td.number.${toneOf(totals[id]) || "muted"}`, signed(totals[id], format)),
    });
    const average = ({ size, count }) => (count ? size / count : 0);
    return [
      hasSize && plain("size", "Size", formatSize),
      hasSize && view.comparing && change("sizeDiff", "Δ Size", formatSize),
      {
        id: "share",
        title: "Share",
        sortBy: (group) => view.value(group),
        cell: (totals) =>
          element(
            "td.number.share",
            meter(total && view.value(totals) / total),
            element("span", formatShare(view.value(totals), total)),
          ),
      },
      plain("count", "Count", formatCount),
      view.comparing && change("countDiff", "Δ Count", formatCount),
      hasSize && {
        id: "average",
        title: "Average",
        sortBy: average,
        cell: (totals) => element("td.number", totals.count > 0 && formatSize(average(totals))),
      },
    ].filter(Boolean);
  }

  /** @param {number} limit */
  #draw(limit) {
    this.#limit = limit;
    const grouping = chosen("group-by");
    const view = (this.#view = this.#chosen.knowing(grouping));
    byId("table-note").textContent = this.#chosen.standInNote(view);
    const numbers = this.#numberColumns();
    const name = {
      id: "key",
      title: choiceOf("group-by", grouping).textContent,
      sortBy: ({ key }) => (grouping === "age" ? view.profile.ages.indexOf(key) : key),
    };
    if (![name, ...numbers].some(({ id }) => id === this.#sort?.id)) this.#sort = null;
    const sort = this.#sort ?? firstSort(view, grouping);
    const { sortBy } = [name, ...numbers].find(({ id }) => id === sort.id);
    const order = sort.descending ? d3.descending : d3.ascending;

    const text = byId("filter").value.trim().toLowerCase();
    const all = view.groups(grouping);
    const groups = all.filter((group) =>
      `${group.key}\n${this.#source(group, grouping)}`.toLowerCase().includes(text),
    );
    const rank = sort.byMagnitude ? (group) => Math.abs(sortBy(group)) : sortBy;
    groups.sort((a, b) => order(rank(a), rank(b)));
    const rest = groups.slice(limit);

    const hasTypes = grouping !== "type" && view.profile.hasTypes;
    const cells = (totals) => numbers.map((column) => column.cell(totals));
    const footer = (title, members) =>
      element(
        "tr",
        element("th", title),
        ...cells(view.sum(members.flatMap(({ rows }) => rows))),
        hasTypes && element("td"),
      );
    this.#table.tHead.replaceChildren(
      element(
        "tr",
        ...[name, ...numbers].map((column) => this.#header(column, sort)),
        hasTypes && element("th", "Main type"),
      ),
    );
    this.#table.tBodies[0].replaceChildren(
      ...groups
        .slice(0, limit)
        .map((group) =>
          element(
            "tr",
            this.#nameCell(group, grouping),
            ...cells(group),
            hasTypes && element("td.main-type", typeName(view.types(group)[0]?.key)),
          ),
        ),
    );
    this.#table.tFoot.replaceChildren(
      ...[
        rest.length > 0 && footer(`${formatCount(rest.length)} other`, rest),
        text && footer(`${formatCount(groups.length)} of ${formatCount(all.length)} match`, groups),
        footer("Total", all),
      ].filter(Boolean),
    );
    byId("more").hidden = rest.length === 0;
  }

  /**
   * @param {Group} group
   * @param {Grouping} grouping
   */
  #source(group, grouping) {
    return this.#view.profile.frame(group.rows[0], grouping)?.source ?? "";
  }

  /**
   * @param {Pick<Column, "id"|"title">} column
   * @param {Sort} sort
   */
  #header({ id, title }, sort) {
    const sortButton = button("button", title, () => {
      this.#sort = {
        id,
        descending: sort.id === id && !sort.byMagnitude ? !sort.descending : id !== "key",
      };
      this.#draw(this.#limit);
      byId(`sort-${id}`).focus();
    });
    sortButton.id = `sort-${id}`;
    const header = element(id === "key" ? "th" : "th.number", sortButton);
    if (sort.id === id) {
      const direction = sort.descending ? "descending" : "ascending";
      header.ariaSort = sort.byMagnitude ? "other" : direction;
    }
    return header;
  }

  /**
   * @param {Group} group
   * @param {Grouping} grouping
   */
  #nameCell(group, grouping) {
    const source = this.#source(group, grouping);
    const name =
      grouping === "holder" ? holderName(this.#view.profile, group.key) : keyName(group.key);
    const toggle = button("button.expand", name, () => {
      const row = toggle.closest("tr");
      const open = toggle.ariaExpanded !== "true";
      toggle.ariaExpanded = String(open);
      if (open) {
        const panel = groupPanel(this.#view, { [grouping]: group.key }, this.#links);
        row.after(
          element("tr.panel", Object.assign(element("td", panel), { colSpan: row.cells.length })),
        );
      } else {
        row.nextSibling.remove();
      }
    });
    toggle.ariaExpanded = "false";
    return element(
      "td.site",
      toggle,
      source && Object.assign(element("code.source", source), { title: source }),
    );
  }
}

/**
 * @param {View} view
 * @param {Grouping} grouping
 * @returns {Sort}
 */
function firstSort({ unit, comparing }, grouping) {
  if (grouping === "age") return { id: "key", descending: false };
  return { id: unit + (comparing ? "Diff" : ""), descending: true, byMagnitude: comparing };
}

/** Offers only the groupings that there is data for. @param {View} view */
function offerGroupings(view) {
  const { hasLines, hasOwnFrames } = view.profile;
  const offered = {
    line: hasLines,
    app: hasOwnFrames,
    holder: hasHolders(view),
    method: hasLines,
    package: hasLines,
    type: true,
    label: hasLines,
    age: hasAges(view),
  };
  for (const [grouping, shown] of Object.entries(offered)) {
    choiceOf("group-by", grouping).hidden = !shown;
  }
  if (!offered[chosen("group-by")]) {
    choiceOf("group-by", offered.line ? "line" : "type").control.checked = true;
  }
}
