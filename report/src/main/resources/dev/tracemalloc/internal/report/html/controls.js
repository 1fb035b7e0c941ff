// The top bar.

/** Offers only the choices that the snapshots have data for. @param {Profile} profile */
function fillControls(profile) {
  const others = Object.keys(KINDS).filter((kind) => kind !== "live");
  for (const kind of others) choiceOf("kind", kind).hidden = !profile.has(KINDS[kind]);
  byId("kind").hidden = others.every((kind) => choiceOf("kind", kind).hidden);

  const domains = d3.sort(
    new Set(profile.domain.filter((_, row) => profile.kind[row] === "MEMORY")),
  );
  byId("domain").append(
    new Option("All domains", ""),
    ...domains.map((domain) => new Option(domainName(domain), domain)),
  );

  const { snapshots } = profile;
  const options = () =>
    snapshots.map(({ name }, index) => new Option(`#${index + 1} ${name}`, index));
  byId("before").append(new Option("nothing", ""), ...options());
  byId("after").append(...options());
  // By its exit, a program has often let go of what it leaked.
  const totals = () => profile.history("size", (row) => profile.kind[row] === "MEMORY").slice(-2);
  const skipsExit =
    snapshots.length > 2 && snapshots.at(-1).atExit && d3.descending(...totals()) < 0;
  chooseSnapshots(0, snapshots.length - (skipsExit ? 2 : 1));
  byId("compare").hidden = snapshots.length < 2;
}

/** Hides the controls that do not apply to what is counted. @param {View} view */
function fitControls({ kind, noun }) {
  byId("unit").hidden = kind === "open";
  choiceOf("unit", "count").lastChild.textContent = noun === "object" ? "Objects" : "Count";
  byId("domain").hidden = byId("domain").length < 3 || KINDS[kind].rows !== "MEMORY";
  // The bar may wrap, and must not cover what is scrolled to.
  const { offsetHeight } = document.querySelector("header");
  document.documentElement.style.setProperty("--bar-height", `${offsetHeight}px`);
}

/**
 * @param {number} before
 * @param {number} after shown by itself if it is the same
 */
function chooseSnapshots(before, after) {
  byId("before").value = before === after ? "" : before;
  byId("after").value = after;
}

/** @returns {Choice} */
function readControls() {
  const number = (id) => (byId(id).value === "" ? null : Number(byId(id).value));
  return {
    kind: chosen("kind"),
    unit: chosen("unit"),
    domain: number("domain"),
    before: number("before"),
    after: number("after"),
  };
}
