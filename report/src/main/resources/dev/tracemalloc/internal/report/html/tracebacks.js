// A group's largest tracebacks.

const TRACEBACKS_SHOWN = 3;

/**
 * @param {View} view
 * @param {Group} group
 * @returns {Pages}
 */
function tracebackList(view, group) {
  const { stack, own, frames } = view.profile;
  const rows = group.rows.filter((row) => view.profile.hasLine(row));
  const keyOf = (row) => stack[row] * (frames.length + 1) + own[row];
  return inPages(
    "div",
    view.byWeight(view.split(rows, keyOf)),
    TRACEBACKS_SHOWN,
    (calls) => traceback(view, calls),
    (rest) => `${plural(rest.length, "other traceback")}: ${view.describeAll(rest)}`,
  );
}

/**
 * @param {View} view
 * @param {Group} stack rows that share a traceback
 */
function traceback(view, stack) {
  const { profile } = view;
  const [row] = stack.rows;
  const item = (index) => {
    const { site, methodName, source, own } = profile.frames[index];
    return element(
      own ? "li.own" : "li",
      element("code", site, methodName && element("span.muted", ` in ${methodName}`)),
      element("code.source", source),
    );
  };
  const lost = profile.lostOwnFrame(row);
  return element(
    "div.traceback",
    element(
      "p",
      element("strong", view.describe(stack)),
      element("span.muted", " from this traceback, most recent call first"),
    ),
    element(
      "ol",
      ...profile.path(row).map(item).reverse(),
      lost && element("li.muted", "The frames in between were not kept."),
      lost && item(profile.own[row]),
      !lost &&
        stack.rows.some((other) => profile.cut[other]) &&
        element("li.muted", "Older frames were not kept."),
    ),
  );
}
