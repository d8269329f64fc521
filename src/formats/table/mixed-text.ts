import { isAscii, isUtf8 } from 'node:buffer';

/** A line, or a part of one, that is all in one encoding. */
export interface Piece {
  bytes: Buffer;
  /** In a code page, and not in UTF-8. */
  legacy: boolean;
}

/** A UTF-8 character outside ASCII, in text that has one character for each byte. */
const UTF8_CHARACTER = /([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})/;

const bytesOf = (text: string) => Buffer.from(text, 'latin1');

function pieceOf(text: string): Piece {
  const bytes = bytesOf(text);
  return { bytes, legacy: !isUtf8(bytes) };
}

/** A line's UTF-8 characters, less its bytes outside ASCII that belong to none. */
function utf8Lead(line: string): number {
  const parts = line.split(UTF8_CHARACTER);
  const strays = parts.filter((_, at) => at % 2 === 0).join('');
  return (parts.length - 1) / 2 - (strays.match(/[\x80-\xff]/g)?.length ?? 0);
}

/**
 * Parts text that is not all UTF-8 by encoding. Files joined from several sources mix the two line by line,
 * and an old editor leaves a stray byte among a line's UTF-8. But a code page can also pass for UTF-8 by
 * chance, so a few such lines or characters prove nothing.
 */
export function piecesByEncoding(block: Buffer): Piece[] {
  const lines = block.toString('latin1').split(/(?<=[\r\n])/);
  const leads = lines.map(utf8Lead);
  const mostlyUtf8 = leads.reduce((sum, lead) => sum + lead, 0) >= 0;
  const pieces = lines.flatMap((line, at) => {
    const whole = pieceOf(line);
    return whole.legacy && mostlyUtf8 && leads[at] >= 0 ? line.split(UTF8_CHARACTER).map(pieceOf) : whole;
  });
  const foreign = pieces.filter(({ bytes }) => !isAscii(bytes));
  const mixed = foreign.length > 1.1 * foreign.filter(({ legacy }) => legacy).length;
  return mixed ? pieces : pieces.map(({ bytes }) => ({ bytes, legacy: !isAscii(bytes) }));
}
