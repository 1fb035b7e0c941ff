// Reads the columns that PackedNumbers wrote, which describes them.

const DIGIT_VALUES = new Uint8Array(128);
Array.from("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_").forEach(
  (digit, value) => (DIGIT_VALUES[digit.charCodeAt(0)] = value),
);

/**
 * @param {string} text
 * @returns {number[]}
 */
function unpack(text) {
  const values = [];
  let at = 1;
  const nextDigit = () => DIGIT_VALUES[text.charCodeAt(at++)];
  // By multiplying, since shifts stop at 32 bits.
  function higherPart(lowest) {
    let sum = 0;
    for (let digit = lowest, scale = 1; digit >= 32; scale *= 32) {
      digit = nextDigit();
      sum += (digit & 31) * scale;
    }
    return sum;
  }
  function runLength() {
    const lowest = nextDigit();
    return (lowest & 31) + 32 * higherPart(lowest);
  }
  const relative = text[0] === "d";
  for (let value = 0; at < text.length;) {
    const lowest = nextDigit();
    const magnitude = ((lowest & 31) >> 2) + 8 * higherPart(lowest);
    const number = lowest & 2 ? -magnitude : magnitude;
    for (let left = lowest & 1 ? runLength() : 1; left > 0; left--) {
      values.push((value = relative ? value + number : number));
    }
  }
  return values;
}

/**
 * @param {string} json
 * @returns {PageData}
 */
const readPageData = (json) =>
  JSON.parse(json, (_, value) => (value?.packed ? unpack(value.packed) : value));
