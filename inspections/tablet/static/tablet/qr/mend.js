// Reed-Solomon correction over GF(256). Polynomials here have their constant term first.

const [POWER, LOGARITHM] = [new Uint8Array(510), new Uint8Array(256)];
for (let exponent = 0, value = 1; exponent < 255; exponent++) {
  POWER[exponent] = POWER[exponent + 255] = value;
  LOGARITHM[value] = exponent;
  value = (value << 1) ^ (value & 0x80 ? 0x11d : 0);
}

const times = (a, b) => (a && b ? POWER[LOGARITHM[a] + LOGARITHM[b]] : 0);
const over = (a, b) => (a ? POWER[LOGARITHM[a] + 255 - LOGARITHM[b]] : 0);
const valueAt = (terms, x) => terms.reduceRight((sum, term) => times(sum, x) ^ term, 0);
const productTerm = (a, b, degree) => a.reduce((sum, term, index) => sum ^ times(term, b[degree - index]), 0);
const syndromesOf = (terms, count) => Array.from({ length: count }, (_, index) => valueAt(terms, POWER[index]));

/** Berlekamp-Massey: the polynomial whose roots say where the errors are, and how many there are. */
function locatorOf(syndromes) {
  let [locator, earlier, errors] = [[1], [1], 0];
  syndromes.forEach((_, step) => {
    earlier = [0, ...earlier];
    const miss = productTerm(locator, syndromes, step);
    if (!miss) return;
    const length = Math.max(locator.length, earlier.length);
    const next = Array.from({ length }, (_, index) => (locator[index] ?? 0) ^ times(miss, earlier[index]));
    if (2 * errors <= step) [earlier, errors] = [locator.map((term) => over(term, miss)), step + 1 - errors];
    locator = next;
  });
  return [locator, errors];
}

/** The data of a block that ends in `checks` check words; nothing if it is past mending. */
export function mended(block, checks) {
  const terms = [...block].reverse();
  const syndromes = syndromesOf(terms, checks);
  const [locator, errors] = locatorOf(syndromes);
  // The smallest codes keep words back, or noise could be "mended" into another text.
  if (2 * errors > checks - (checks <= 10 ? 2 : 0)) return undefined;
  const evaluator = syndromes.map((_, degree) => productTerm(locator, syndromes, degree));
  const slope = locator.slice(1).map((term, index) => (index % 2 ? 0 : term));
  for (let place = 0; errors && place < terms.length; place++) {
    const root = POWER[255 - place];
    if (!valueAt(locator, root))
      terms[place] ^= times(POWER[place], over(valueAt(evaluator, root), valueAt(slope, root)));
  }
  return syndromesOf(terms, checks).some(Boolean) ? undefined : terms.slice(checks).reverse();
}
