// From a QR code's dark and light modules to its text.
import { blocksOf, layoutOf } from "./layout.js";
import { mended } from "./mend.js";

const MASKS = [
  (x, y) => (x + y) % 2,
  (x, y) => y % 2,
  (x) => x % 3,
  (x, y) => (x + y) % 3,
  (x, y) => (Math.floor(x / 3) + Math.floor(y / 2)) % 2,
  (x, y) => ((x * y) % 2) + ((x * y) % 3),
  (x, y) => (((x * y) % 2) + ((x * y) % 3)) % 2,
  (x, y) => (((x + y) % 2) + ((x * y) % 3)) % 2,
];

const FORMATS = Array.from({ length: 32 }, (_, format) => {
  let rest = format << 10;
  for (let bit = 14; bit >= 10; bit--) if (rest >> bit) rest ^= 0x537 << (bit - 10);
  return ((format << 10) | rest) ^ 0x5412;
});

/** The level and mask, from whichever of their two copies is less damaged. */
function formatOf(isDark, side) {
  const near = (bit) => (bit < 8 ? isDark(8, bit + (bit > 5)) : isDark(14 - bit + (bit < 9), 8));
  const far = (bit) => (bit < 8 ? isDark(side - 1 - bit, 8) : isDark(8, side - 15 + bit));
  const misses = (copy, word) => {
    let count = 0;
    for (let bit = 0; bit < 15; bit++) count += copy(bit) ^ ((word >> bit) & 1);
    return count;
  };
  const counts = FORMATS.map((word) => [misses(near, word), misses(far, word)]);
  const costs = counts.map(([one, other]) => 32 * Math.min(one, other) + one + other);
  const format = costs.indexOf(Math.min(...costs));
  return Math.min(...counts[format]) <= 3 ? { level: format >> 3, mask: MASKS[format & 7] } : undefined;
}

function codewords(isDark, { side, reserved }, mask) {
  const words = [];
  let [word, upwards] = [1, true];
  for (let right = side - 1; right > 0; right -= right === 8 ? 3 : 2, upwards = !upwards) {
    for (let step = 0; step < 2 * side; step++) {
      const [x, y] = [right - (step & 1), upwards ? side - 1 - (step >> 1) : step >> 1];
      if (reserved[y * side + x]) continue;
      word = (word << 1) | (isDark(x, y) ^ !mask(x, y));
      if (word > 0xff) [words[words.length], word] = [word & 0xff, 1];
    }
  }
  return words;
}

function dataIn(words, [count, checks]) {
  const blocks = Array.from({ length: count }, () => []);
  const [longer, shortData] = [words.length % count, Math.floor(words.length / count) - checks];
  let next = 0;
  const deal = (takers, rounds) => {
    for (let round = 0; round < rounds; round++) for (const block of takers) block.push(words[next++]);
  };
  deal(blocks, shortData);
  deal(blocks.slice(count - longer), 1);
  deal(blocks, checks);
  const data = [];
  for (const block of blocks) {
    const sound = mended(block, checks);
    if (!sound) return undefined;
    data.push(...sound);
  }
  return data;
}

const [END, DIGITS, LETTERS, BYTES, GS1, CHARSET, KANJI, INDUSTRY, HANZI] = [0, 1, 2, 4, 5, 7, 8, 9, 13];
const COUNT_BITS = {
  [DIGITS]: [10, 12, 14],
  [LETTERS]: [9, 11, 13],
  [BYTES]: [8, 16, 16],
  [KANJI]: [8, 10, 12],
  [HANZI]: [8, 10, 12],
};
const ALPHABET = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ $%*+-./:";
const CHARSETS = { 1: "latin1", 3: "latin1", 20: "shift_jis", 26: "utf-8", 28: "big5", 29: "gb18030", 32: "gb18030" };

/** Chinese label printers write GBK without saying so. */
function decoded(bytes, charset) {
  for (const name of [charset ?? "utf-8", "gb18030"]) {
    try {
      return new TextDecoder(name, { fatal: true }).decode(Uint8Array.from(bytes));
    } catch {
      continue;
    }
  }
  return String.fromCharCode(...bytes);
}

function textIn(data, version) {
  let [at, text, charset] = [0, "", undefined];
  const take = (bits) => {
    let value = 0;
    for (; bits > 0; bits--, at++) value = (value << 1) | ((data[at >> 3] >> (7 - (at & 7))) & 1);
    return value;
  };
  const groups = (count, size, read) =>
    Array.from({ length: Math.ceil(count / size) }, (_, index) => read(Math.min(size, count - index * size)));
  const pairs = (count, base, [low, split, high]) =>
    groups(count, 1, () => {
      const value = take(13);
      const packed = (Math.floor(value / base) << 8) | value % base;
      const code = packed + (packed < split ? low : high);
      return [code >> 8, code & 0xff];
    }).flat();
  const letters = (size) => {
    const value = take(5 * size + 1);
    return (size > 1 ? ALPHABET[Math.floor(value / 45)] : "") + ALPHABET[value % 45];
  };
  const readers = {
    [DIGITS]: (count) => groups(count, 3, (size) => String(take(3 * size + 1)).padStart(size, "0")).join(""),
    [LETTERS]: (count) => groups(count, 2, letters).join(""),
    [BYTES]: (count) => decoded(groups(count, 1, () => take(8)), charset),
    [KANJI]: (count) => decoded(pairs(count, 0xc0, [0x8140, 0x1f00, 0xc140]), "shift_jis"),
    [HANZI]: (count) => decoded(pairs(count, 0x60, [0xa1a1, 0x0a00, 0xa6a1]), "gb18030"),
  };
  for (let mode = take(4); mode !== END; mode = take(4)) {
    if (mode === CHARSET) charset = CHARSETS[take(1) ? (take(1) ? take(22) : take(14)) : take(7)];
    else if (mode === INDUSTRY) take(8);
    else if (mode in readers) {
      if (mode === HANZI) take(4);
      text += readers[mode](take(COUNT_BITS[mode][(version > 9) + (version > 26)]));
      if (at > 8 * data.length) return undefined;
    }
    // Such as one of several codes that share a text: a part must not pass for the whole.
    else if (mode !== GS1) return undefined;
  }
  return text || undefined;
}

/** `dark` holds 1 or 0 for each module, row by row. A code seen in a mirror is read too. */
export function textOf(dark, version) {
  const layout = layoutOf(version);
  for (const isDark of [(x, y) => dark[y * layout.side + x], (x, y) => dark[x * layout.side + y]]) {
    const format = formatOf(isDark, layout.side);
    const data = format && dataIn(codewords(isDark, layout, format.mask), blocksOf(version, format.level));
    if (data) return textIn(data, version);
  }
  return undefined;
}
