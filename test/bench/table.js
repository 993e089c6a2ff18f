const NUMBER = /\d(?:[\d,]*\d)?(?:\.\d+)?/g;
const valueOf = (text) => Number(text.replaceAll(',', ''));

/** One text for several that differ only in their numbers, with the lowest and highest of each. */
export function asRanges(texts) {
  if (new Set(texts.map((text) => text.replace(NUMBER, '0'))).size > 1) return texts.join('; or ');
  const numbers = texts.map((text) => text.match(NUMBER));
  let place = -1;
  return texts[0].replace(NUMBER, () => {
    place += 1;
    const sorted = numbers.map((each) => each[place]).sort((a, b) => valueOf(a) - valueOf(b));
    return sorted[0] === sorted.at(-1) ? sorted[0] : `${sorted[0]}–${sorted.at(-1)}`;
  });
}

function verdictOf(rows) {
  if (rows[0].isMet === undefined) return '';
  const met = rows.filter(({ isMet }) => isMet).length;
  if (met === rows.length) return 'yes';
  return met === 0 ? '**no**' : `**${met} of ${rows.length} runs**`;
}

/** Each run is a list of the same rows. */
export function tableOf(runs) {
  const lines = runs[0].map(({ measure, target = '' }, index) => {
    const rows = runs.map((run) => run[index]);
    return `| ${measure} | ${asRanges(rows.map(({ result }) => result))} | ${target} | ${verdictOf(rows)} |`;
  });
  return ['| Measure | Result | Target | Met |', '|---|---|---|---|', ...lines].join('\n');
}
