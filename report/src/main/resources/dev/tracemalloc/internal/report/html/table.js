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
  #showInFlame;
  /** @type {View} */ #view;
  /** @type {Sort|null} null until the reader picks one */ #sort = null;
  #limit = FIRST_ROWS;

  /** @param {(group: Group, grouping: Grouping) => void} showInFlame */
  constructor(showInFlame) {
    this.#showInFlame = showInFlame;
    byId("group-by").onchange = byId("filter").oninput = () => this.#draw(FIRST_ROWS);
    byId("more").onclick = () => this.#draw(this.#limit + MORE_ROWS);
  }

  /** @param {View} view */
  show(view) {
    this.#view = view;
    if (this.#sort?.id !== "key" && !this.#numberColumns().some(({ id }) => id === this.#sort?.id))
      this.#sort = null;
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
    const view = this.#view;
    const grouping = chosen("group-by");
    const numbers = this.#numberColumns();
    const name = {
      id: "key",
      title: grouping[0].toUpperCase() + grouping.slice(1),
      sortBy: (group) => group.key,
    };
    const sort = this.#sort ?? {
      id: view.unit + (view.comparing ? "Diff" : ""),
      descending: true,
      byMagnitude: view.comparing,
    };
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

    const hasTypes = grouping !== "type" && view.profile.type.some(Boolean);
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
    return grouping === "line" ? this.#view.profile.site(group.rows[0]).source : "";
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
    const toggle = button("button.expand", keyName(group.key), () => {
      const row = toggle.closest("tr");
      const open = toggle.ariaExpanded !== "true";
      toggle.ariaExpanded = String(open);
      if (open) {
        const panel = tracebackPanel(this.#view, group, () => this.#showInFlame(group, grouping));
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
