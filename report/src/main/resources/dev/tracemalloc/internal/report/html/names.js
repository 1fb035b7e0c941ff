// Long names, made to fit.

/** A frame's short name, such as Cache.put:41. @param {Frame} frame */
function shortName({ file, line, className, methodName }) {
  const owner = className
    ? `${className.split(".").pop()}.${methodName}`
    : file.split(/[/\\]/).pop();
  return `${owner}:${line}`;
}

/** The packages before a class's name, wherever they stand in a text. */
const PACKAGES = /(?<![\w$.])((?:[a-z_]\w*\.)+)(?=[A-Z])/g;

/** A group's main type, whole when pointed at. @param {string} [type] */
const typeName = (type = "") =>
  Object.assign(element("code.muted", withoutPackages(type)), { title: type });

/** A group's name, with its folders subdued and free to wrap. @param {string} key */
function keyName(key) {
  const parts = key.split(/(?<=[/\\])/);
  const last = parts.pop();
  const folders = parts.flatMap((folder) => [folder, element("wbr")]);
  return element("code.key", element("span.folders", ...folders), last);
}

const STEP_ARROW = " -> ";

/**
 * A holder's key or a step of its path. The last step and those of own classes stand out.
 * @param {Profile} profile
 * @param {string} name
 */
function holderName({ ownClasses }, name) {
  const steps = name.split(STEP_ARROW);
  const parts = steps.flatMap((step, i) => {
    const isOwn = ownClasses.has(withoutPackages(step).match(/(\S+?)[.$]/)?.[1]);
    const subdued = (text) => element("span.folders", text);
    if (i < steps.length - 1 && !isOwn) return subdued(step + STEP_ARROW);
    const words = step.split(PACKAGES).map((part, n) => (n % 2 ? subdued(part) : part));
    return [...words, i < steps.length - 1 && subdued(STEP_ARROW)];
  });
  return element("code.key", ...parts);
}

/** @param {string} name */
const withoutPackages = (name) => name.replace(PACKAGES, "");

/** A holder's key, cut to its last steps. @param {string} key */
function shortHolder(key) {
  const steps = withoutPackages(key).split(STEP_ARROW);
  return (steps.length > 2 ? ["…", ...steps.slice(-2)] : steps).join(STEP_ARROW);
}

/** @param {number} domain */
const domainName = (domain) =>
  ["Heap", "Native memory", "Mapped files", "Pooled buffers (domain 3)"][domain] ??
  `Domain ${domain}`;
