// Wires the controls in the top bar to the parts of the page.

function main() {
  const profile = new Profile(JSON.parse(byId("data").textContent));
  byId("fallback").hidden = true;
  byId("page").hidden = false;
  fillControls(profile);

  const flame = new FlameGraph();
  const showInFlame = ({ key }, grouping = "line") => flame.showOnly({ key, grouping });
  const table = new SiteTable(showInFlame);
  const timeline = profile.snapshots.length > 2 ? new Timeline(profile, compare) : null;

  function compare(before, after) {
    byId("before").value = before === after ? "" : before;
    byId("after").value = after;
    update();
  }

  function update() {
    const number = (id) => (byId(id).value === "" ? null : Number(byId(id).value));
    const view = new View(profile, {
      kind: chosen("kind"),
      unit: chosen("unit"),
      domain: number("domain"),
      before: number("before"),
      after: number("after"),
    });
    byId("unit").hidden = view.kind === "open";
    drawSummary(view);
    drawSites(view, showInFlame);
    timeline?.show(view);
    flame.show(view);
    table.show(view);
    drawAbout(view);
  }

  for (const id of ["kind", "unit", "domain", "compare"]) byId(id).onchange = update;
  byId("theme").onchange = () => {
    document.documentElement.style.colorScheme = byId("theme").value;
    timeline?.redraw();
  };
  matchMedia("(prefers-color-scheme: dark)").onchange = () => timeline?.redraw();
  update();
}

/** Offers only the choices that the snapshots have data for. @param {Profile} profile */
function fillControls(profile) {
  const kind = (value) => byId("kind").querySelector(`[value=${value}]`).parentElement;
  kind("allocated").hidden = !profile.has("allocatedCount");
  kind("open").hidden = !profile.has("open");
  byId("kind").hidden = kind("allocated").hidden && kind("open").hidden;

  const domains = d3.sort(new Set(profile.domain));
  byId("domain").append(
    new Option("All domains", ""),
    ...domains.map((domain) => new Option(domainName(domain), domain)),
  );
  byId("domain").hidden = domains.length < 2;

  const { snapshots } = profile;
  const options = () =>
    snapshots.map(({ name }, index) => new Option(`#${index + 1} ${name}`, index));
  byId("before").append(new Option("nothing", ""), ...options());
  byId("after").append(...options());
  byId("before").value = snapshots.length > 1 ? "0" : "";
  byId("after").value = String(snapshots.length - 1);
  byId("compare").hidden = snapshots.length < 2;
}

main();
