// Numbers as the page writes them, the same in every locale.

const ABSENT = "–";
const numberFormats = new Map();

function formatted(value, options) {
  if (!Number.isFinite(value)) return ABSENT;
  const key = JSON.stringify(options);
  if (!numberFormats.has(key)) numberFormats.set(key, new Intl.NumberFormat("en-US", options));
  return numberFormats.get(key).format(value + 0);
}

const fixed = (value, places = 0) =>
  formatted(value, { minimumFractionDigits: places, maximumFractionDigits: places });
const rounded = (value, digits = 4) => formatted(value, { maximumSignificantDigits: digits });
const coordinate = (value) => formatted(value, { maximumFractionDigits: Math.abs(value) < 10 ? 3 : 1 });
const counted = (count, noun) => `${fixed(count)} ${noun}${count === 1 ? "" : "s"}`;

function percent(share, places = 1) {
  if (!Number.isFinite(share)) return ABSENT;
  const least = 0.1 ** places;
  return share > 0 && 100 * share < least / 2 ? `<${fixed(least, places)}%` : `${fixed(100 * share, places)}%`;
}

/** One multiple and one number of decimals for a column of amounts. */
function amountFormat(amounts) {
  const above = amounts.filter((each) => each > 0), most = above.reduce((a, b) => Math.max(a, b), 0);
  const [multiple, word] = most >= 1e7 ? [1e6, "million"] : [1, ""];
  const least = above.reduce((a, b) => Math.min(a, b), most) / multiple;
  const places = least > 0 ? clamp(2 - Math.floor(Math.log10(least)), 0, 3) : 0;
  const text = (value) =>
    value > 0 && value / multiple < 0.1 ** places ? rounded(value / multiple, 2) : fixed(value / multiple, places);
  return { word, text };
}

/** At most about `most` round numbers from `low` to `high`. */
function ticks(low, high, most) {
  if (!(high > low)) return [low];
  const rough = (high - low) / Math.max(1, most), decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((each) => each * decade >= rough) ?? 10);
  const first = Math.ceil(low / step - 1e-9);
  return range(Math.floor(high / step + 1e-9) - first + 1).map((k) => (first + k) * step);
}
