// The answer at the top of the page: the total, how far to trust it, and the sites behind it.

const SITES_SHOWN = 5;

/** @param {View} view */
function drawSummary(view) {
  const { total, after, comparing } = view;
  const value = view.value(total);
  const change = view.change(total);
  const number = comparing
    ? element(`span.${toneOf(change)}`, arrow(change) + view.describe(total))
    : view.describe(total);
  byId("total").replaceChildren(number, element("span.muted", ` ${view.kind}`));

  const sampled = view.shown.filter(({ exact }) => !exact);
  const interval = d3.max(sampled, (snapshot) => snapshot.sampleInterval);
  byId("accuracy").className = sampled.length ? "badge estimated" : "badge";
  byId("accuracy").textContent = !sampled.length
    ? "Exact"
    : `Estimated${interval ? `: one sample per ${formatSize(interval)}` : ""}`;

  const elapsed = view.elapsed();
  const otherUnit =
    view.unit === "size"
      ? `In ${plural(total.count, "object")}`
      : `Taking ${formatSize(total.size)}`;
  byId("subtitle").textContent = comparing
    ? `From ${view.format(value - change)} in ${view.before.name} to ${view.format(value)} in ${after.name}` +
      (elapsed ? `, ${formatDuration(elapsed)} later` : "")
    : [view.kind !== "open" && otherUnit, after.name, after.time && formatTime(after.time)]
        .filter(Boolean)
        .join(" · ");

  const facts = [
    ["Peak traced", after.peak],
    ["Heap used", after.heapUsed],
    ["Process (RSS)", after.rss],
  ].filter(([, bytes]) => bytes > 0);
  byId("facts").replaceChildren(
    ...facts.map(([name, bytes]) =>
      element("div", element("dt", name), element("dd", formatSize(bytes))),
    ),
  );
  byId("warnings").replaceChildren(...warningsOf(view).map((warning) => element("li", warning)));
}

/** @param {View} view */
function warningsOf({ shown, before, after, kind }) {
  const lists = shown.map(({ warnings }) => warnings[kind]);
  const warnings = Array.from(new Set(lists.flat()), (warning) => {
    const owners = shown.filter((_, i) => lists[i].includes(warning));
    return owners.length === shown.length ? warning : `${owners[0].name}: ${warning}`;
  });
  if (before?.time && after.time && before.time > after.time) {
    warnings.push(`${before.name} is newer than ${after.name}, so growth shows as shrinking`);
  }
  const limit = d3.max(shown, ({ tracebackLimit }) => tracebackLimit);
  if (shown.some(({ cut, tracebackLimit }) => cut && tracebackLimit < limit)) {
    warnings.push(
      `${before.name} keeps ${plural(before.tracebackLimit, "frame")} and ${after.name} ${after.tracebackLimit}, ` +
        "so tracebacks and the flame graph show changes that did not happen; sites and the table are right",
    );
  }
  return warnings;
}

/**
 * @param {View} view
 * @param {(group: Group) => void} showInFlame
 */
function drawSites(view, showInFlame) {
  const candidates = view.groups("line").filter((group) => view.change(group) > 0);
  const sites = candidates.slice(0, SITES_SHOWN);
  const all = d3.sum(candidates, (group) => view.change(group));
  const covered = d3.sum(sites, (group) => view.change(group));
  byId("sites-title").textContent = view.comparing ? "Fastest-growing sites" : "Largest sites";
  const shrunk = view.groups("line").filter((group) => view.change(group) < 0);
  const freed = -d3.sum(shrunk, (group) => view.change(group));
  const [lines, whole] = view.comparing ? ["lines that grew", "growth"] : ["lines", "total"];
  byId("sites-note").textContent = [
    sites.length < candidates.length &&
      `${sites.length} of ${formatCount(candidates.length)} ${lines}, with ${formatShare(covered, all)} of the ${whole}`,
    freed > 0 && `${plural(shrunk.length, "line")} shrank by ${view.format(freed)}`,
  ]
    .filter(Boolean)
    .join(" · ");
  byId("sites").replaceChildren(...sites.map((site) => siteItem(view, site, all, showInFlame)));
  if (!sites.length) {
    byId("sites").append(
      element("li.empty", view.comparing ? "No line grew." : `Nothing traced is ${view.kind}.`),
    );
  }
}

/**
 * @param {View} view
 * @param {Group} site
 * @param {number} all what the shares are shares of
 * @param {(group: Group) => void} showInFlame
 */
function siteItem(view, site, all, showInFlame) {
  // A lambda shares its line with the method around it.
  const frame = view.profile.site(d3.greatest(site.rows, (row) => view.values[row]));
  const change = view.change(site);
  const tone = view.comparing ? "grew" : "";
  const objects = view.comparing
    ? signed(site.countDiff, (n) => plural(n, "object"))
    : plural(site.count, "object");
  const bytes = view.comparing ? signed(site.sizeDiff, formatSize) : formatSize(site.size);
  const details = element(
    "details",
    element(
      "summary",
      element(
        "span.amount",
        element(`strong.${tone}`, view.describe(site)),
        meter(change / all, tone),
      ),
      element(
        "span.where",
        element(
          "span",
          keyName(site.key),
          frame.methodName && element("code.muted", ` in ${frame.methodName}`),
        ),
        frame.source ? element("code.source", frame.source) : callerLine(view, site),
      ),
      view.profile.snapshots.length > 2 && sparkline(view, site),
      element(
        "span.what",
        element(
          "span",
          [
            formatShare(change, all),
            view.kind !== "open" && (view.unit === "size" ? objects : bytes),
          ]
            .filter(Boolean)
            .join(" · "),
        ),
        typeName(view.types(site)[0]?.key),
      ),
    ),
  );
  details.addEventListener(
    "toggle",
    () => details.append(tracebackPanel(view, site, showInFlame)),
    { once: true },
  );
  return element("li", details);
}

/**
 * For a site in a library: the nearest caller that has a source line, which is the user's to change.
 * @param {View} view
 * @param {Group} site
 */
function callerLine(view, site) {
  const { frames } = view.profile;
  const callerOf = (row) => view.profile.path(row).findLast((index) => frames[index].source) ?? -1;
  const callers = view.split(site.rows, callerOf).filter((group) => view.change(group) > 0);
  const caller = callers.find(({ key }) => key >= 0);
  if (!caller) return null;
  const all = d3.sum(callers, (group) => view.change(group));
  const share = callers.length > 1 ? `${formatShare(view.change(caller), all)} ` : "";
  const frame = frames[caller.key];
  return element(
    "code.source.caller",
    element("span.muted", `${share}via ${shortName(frame)} `),
    frame.source,
  );
}

/**
 * A site over the whole series, which tells a leak from a cache that filled and levelled off.
 * @param {View} view
 * @param {Group} site
 */
function sparkline(view, site) {
  const { profile } = view;
  const history = profile.history(
    view.column,
    (row) => profile.key(row, "line") === site.key && view.inDomain(row),
  );
  const x = d3.scaleLinear([0, history.length - 1], [1, 119]);
  const y = d3.scaleLinear([0, d3.max(history)], [31, 2]);
  const area = d3.area((_, i) => x(i), y(0), y);
  const svg = d3
    .create("svg")
    .attr("class", "sparkline")
    .attr("viewBox", "0 0 120 32")
    .attr("role", "img");
  svg
    .append("title")
    .text(`Over all snapshots: from ${view.format(history[0])} to ${view.format(history.at(-1))}`);
  svg.append("path").attr("class", "area").attr("d", area(history));
  svg.append("path").attr("class", "line").attr("d", area.lineY1()(history));
  return svg.node();
}
