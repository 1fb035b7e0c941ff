// What opens under a site or a table row: its types and its largest tracebacks.

const TRACEBACKS_SHOWN = 3;
const TYPES_SHOWN = 6;

/**
 * @param {View} view
 * @param {Group} group
 * @param {(group: Group) => void} showInFlame
 */
function tracebackPanel(view, group, showInFlame) {
  const types = view.types(group);
  const stacks = view.byWeight(view.split(group.rows, (row) => view.profile.stack[row]));
  const list = element("div");
  let shown = 0;
  const more = button("button", "", showMore);

  function showMore() {
    list.append(
      ...stacks.slice(shown, (shown += TRACEBACKS_SHOWN)).map((stack) => traceback(view, stack)),
    );
    const rest = stacks.slice(shown);
    more.hidden = rest.length === 0;
    more.textContent = `${plural(rest.length, "other traceback")}: ${view.describe(view.sum(rest.flatMap((s) => s.rows)))}`;
  }

  showMore();
  return element(
    "div.tracebacks",
    element(
      "div.types",
      ...types
        .slice(0, TYPES_SHOWN)
        .map((type) => element("span.chip", element("code", type.key), ` ${view.describe(type)}`)),
      types.length > TYPES_SHOWN &&
        element("span.muted", `and ${plural(types.length - TYPES_SHOWN, "other type")}`),
    ),
    list,
    element(
      "div.group",
      button("button.to-flame", "Show in flame graph", () => showInFlame(group)),
      more,
    ),
  );
}

/**
 * @param {View} view
 * @param {Group} stack rows that share a traceback
 */
function traceback(view, stack) {
  const { profile } = view;
  const frames = profile
    .path(stack.rows[0])
    .map((index) => profile.frames[index])
    .reverse();
  return element(
    "div.traceback",
    element(
      "p",
      element("strong", view.describe(stack)),
      element("span.muted", " from this traceback, most recent call first"),
    ),
    element(
      "ol",
      ...frames.map((frame) =>
        element(
          "li",
          element(
            "code",
            frame.site,
            frame.methodName && element("span.muted", ` in ${frame.methodName}`),
          ),
          element("code.source", frame.source),
        ),
      ),
      stack.rows.some((row) => profile.cut[row]) &&
        element("li.muted", "Older frames were not kept."),
    ),
  );
}
