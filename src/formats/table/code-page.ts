import chardet from 'chardet';
import iconv from 'iconv-lite';

const WESTERN = 'windows-1252';
/** What Windows, Excel's "CSV (MS-DOS)" and "CSV (Macintosh)", and older exports write. */
const COMMON = [
  WESTERN,
  ...['windows-1250', 'windows-1251', 'windows-1253', 'windows-1254', 'windows-1255', 'windows-1256'],
  ...['windows-1257', 'windows-874', 'iso-8859-2', 'iso-8859-15', 'koi8-r', 'cp850', 'cp866', 'macintosh'],
  ...['shift_jis', 'euc-jp', 'gb18030', 'big5', 'cp949'],
];
/** Below this many bytes outside ASCII, statistics cannot tell one Latin code page from another. */
const ENOUGH_ACCENTS = 200;

const foreignWords = (text: string) =>
  (text.toLowerCase().match(/[\p{L}\p{M}]+/gu) ?? []).filter((word) => /\P{ASCII}/u.test(word));

/** The code page in which most of the expected names appear, if any do. */
function byNames(sample: Buffer, names: readonly string[]): string | undefined {
  const known = new Set(names.flatMap(foreignWords));
  const hits = COMMON.map(
    (page) => foreignWords(iconv.decode(sample, page)).filter((word) => known.has(word)).length,
  );
  const most = Math.max(...hits);
  return most > 0 ? COMMON[hits.indexOf(most)] : undefined;
}

function byStatistics(sample: Buffer): string {
  const runs = sample.toString('latin1').match(/[\x80-\xff]+/g) ?? [];
  const accents = runs.reduce((sum, run) => sum + run.length, 0);
  // Latin text has its accents one or two at a time; other scripts have whole words of them.
  const latin = accents < 2 * runs.length;
  if (latin && accents < ENOUGH_ACCENTS) return WESTERN;
  const guess = chardet
    .analyse(latin ? sample : Buffer.from(runs.join(' '), 'latin1'))
    .map(({ name }) => name.toLowerCase())
    .find((name) => !name.startsWith('utf') && iconv.encodingExists(name));
  return guess === undefined || guess === 'iso-8859-1' ? WESTERN : guess;
}

/** The likeliest code page of text that is not UTF-8. */
export function guessCodePage(sample: Buffer, expectedNames: readonly string[] = []): string {
  return byNames(sample, expectedNames) ?? byStatistics(sample);
}
