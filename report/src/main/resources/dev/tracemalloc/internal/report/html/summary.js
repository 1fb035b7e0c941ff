// The summary of the chosen snapshots: the total, and how far to trust it.

/** @param {View} view */
function drawSummary(view) {
  const { total, after, comparing } = view;
  const value = view.value(total);
  const change = view.change(total);
  const number = comparing
    ? element(`span.${toneOf(change)}`, arrow(change) + view.describe(total))
    : view.describe(total);
  byId("total").replaceChildren(number, element("span.muted", ` ${view.state}`));

  const sampled = view.shown.filter(({ exact }) => !exact);
  const interval = d3.max(sampled, (snapshot) => snapshot.sampleInterval);
  byId("accuracy").className = sampled.length ? "badge estimated" : "badge";
  byId("accuracy").textContent = !sampled.length
    ? "Exact"
    : `Estimated${interval ? `: one sample per ${formatSize(interval)}` : ""}`;

  const elapsed = view.elapsed();
  const otherUnit =
    view.unit === "size"
      ? `In ${plural(total.count, view.noun)}`
      : `Taking ${formatSize(total.size)}`;
  byId("subtitle").textContent = comparing
    ? `From ${view.format(value - change)} in ${view.before.name} to ${view.format(value)} in ${after.name}` +
      (elapsed ? `, ${formatDuration(elapsed)} later` : "")
    : dotted(view.kind !== "open" && otherUnit, after.name, after.time && formatTime(after.time));

  const facts = [
    ["Peak traced", after.peak],
    ["Heap used", after.heapUsed],
    ["Process (RSS)", after.rss],
    ["Container limit", after.account?.limit],
  ].filter(([, bytes]) => bytes > 0);
  byId("facts").replaceChildren(
    ...facts.map(([name, bytes]) =>
      element("div", element("dt", name), element("dd", formatSize(bytes))),
    ),
  );
  byId("warnings").replaceChildren(...warningsOf(view).map((warning) => element("li", warning)));
}

/** @param {View} view */
function warningsOf({ profile, shown, before, after, kind }) {
  const lists = shown.map(({ warnings }) => warnings[kind] ?? warnings.other);
  let warnings = Array.from(new Set(lists.flat()), (warning) => {
    const owners = shown.filter((_, i) => lists[i].includes(warning));
    return owners.length === shown.length ? warning : `${owners[0].name}: ${warning}`;
  });
  // The verdict has said these already.
  warnings = warnings.filter((warning) => !profile.diagnosis?.warnings.includes(warning));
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
