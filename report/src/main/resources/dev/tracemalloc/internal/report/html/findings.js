// The verdict and the findings. They are judged and worded in Java, by the code behind `leaks`.

const FINDINGS_SHOWN = 5;

/**
 * @typedef {{kind: string, awaitsCollection: boolean, headline: string, details: string[],
 *   site: number, holder: string, lines: {frame: number, size: number, type: string}[],
 *   curve: {time: number[], size: number[], count: number[]}}} Finding
 *   an unknown site is -1, an unknown holder ""
 * @typedef {(kind: keyof KINDS, times: number[]) => Links} Prepare
 *   switches the page to a kind, and to the snapshots at the first and the last of some times
 * @typedef {{verdict: "leak"|"clean"|"unknown", sentence: string, sampleInterval: number,
 *   reasons: string[], notes: string[], warnings: string[], findings: Finding[]}} Diagnosis
 */

/** The findings that go by their count, and the kind under which the page shows their rows. */
const COUNTED_FINDINGS = { threads: "threads", classes: "classes", resources: "open" };

/**
 * @param {Profile} profile
 * @param {Prepare} prepare
 */
function drawDiagnosis(profile, prepare) {
  const { verdict, sentence, sampleInterval, reasons, notes, warnings, findings } =
    profile.diagnosis;
  const wordEnd = sentence.search(/[:.]/) + 1;
  byId("diagnosis").hidden = false;
  byId("total").ariaLevel = "2";
  byId("verdict").append(
    element(`strong.${verdict}`, sentence.slice(0, wordEnd)),
    sentence.slice(wordEnd),
  );
  byId("verdict-accuracy").hidden = !sampleInterval;
  byId("verdict-accuracy").textContent = `Estimated: one sample per ${formatSize(sampleInterval)}`;
  byId("reasons").append(...reasons.map((reason) => element("li", reason)));
  byId("notes").append(
    ...notes.map((note) => element("li", element("strong", "Note: "), note)),
    ...warnings.map((warning) => element("li", element("strong", "Warning: "), warning)),
  );
  if (!findings.length) return;
  const { list, more } = inPages(
    "ol",
    findings,
    FINDINGS_SHOWN,
    (finding) => findingCard(profile, finding, prepare),
    (rest) => plural(rest.length, "more finding"),
  );
  byId("findings").append(list, more);
}

/**
 * @param {Profile} profile
 * @param {Finding} finding
 * @param {Prepare} prepare
 */
function findingCard(profile, finding, prepare) {
  const { kind, headline, details, curve: points } = finding;
  const source = profile.frames[finding.site]?.source;
  const counted = KINDS[COUNTED_FINDINGS[kind]];
  const [values, format] = counted ? [points.count, formatCount] : [points.size, formatSize];
  return element(
    "li.finding.card",
    element(
      "div",
      element("h2", headline),
      source && element("code.source", source),
      element(
        "ul.details",
        ...details.map((detail) => detailLine(profile, detail, finding.holder)),
      ),
      allocatingLines(profile, finding),
      findingLinks(profile, finding, prepare),
    ),
    values.length > 1 && curve(points.time, values, format, counted && many(counted.noun)),
  );
}

/**
 * @param {Profile} profile
 * @param {string} detail
 * @param {string} holder a key that is set apart where the detail names it
 */
function detailLine(profile, detail, holder) {
  const at = holder ? detail.indexOf(` ${holder}`) + 1 : 0;
  return at
    ? element(
        "li",
        detail.slice(0, at),
        holderName(profile, holder),
        detail.slice(at + holder.length),
      )
    : element("li", detail);
}

/**
 * @param {Profile} profile
 * @param {Finding} finding
 */
function allocatingLines({ frames }, { lines, site }) {
  if (lines.every(({ frame }) => frames[frame].site === frames[site]?.site)) return null;
  const item = ({ frame, size, type }) =>
    element(
      "li",
      element("span.size", formatSize(size)),
      element(
        "span",
        keyName(frames[frame].site),
        frames[frame].source ? element("code.source", frames[frame].source) : typeName(type),
      ),
    );
  return Object.assign(element("ol.lines", ...lines.map(item)), { ariaLabel: "Allocated by" });
}

/**
 * @param {Profile} profile
 * @param {Finding} finding
 * @param {Prepare} prepare
 */
function findingLinks(profile, { kind, awaitsCollection, holder, site, curve }, prepare) {
  const rowKind = awaitsCollection ? "awaiting" : (COUNTED_FINDINGS[kind] ?? "live");
  // What waits for the collector is a peak, not a growth.
  const times = awaitsCollection ? curve.time.slice(-1) : curve.time;
  const app = profile.frames[site]?.site;
  const scope = kind === "heap" && holder ? { holder } : app && { app };
  const buttons = [
    holder &&
      button("button.to-holder", "Show holder", () => prepare("live", curve.time).holder(holder)),
    scope && flameButton(scope, { flame: () => prepare(rowKind, times).flame(scope) }),
  ].filter(Boolean);
  return buttons.length > 0 && element("div.group", ...buttons);
}
