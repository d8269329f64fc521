import { crc32 } from 'node:zlib';
import yauzl from 'yauzl';
import { badInput, HeadwiseError, tooLarge } from '../transit/errors.ts';
import { IMPORT_LIMITS, mebibytes } from './limits.ts';
import { figure, quoted } from './messages.ts';

export interface ZipEntry {
  /** With forward slashes, and none at the start. */
  path: string;
  /** Unpacked. No more than this is ever read. */
  size: number;
  /** Unpacks the file afresh. Throws BAD_INPUT if it is damaged. */
  chunks(): AsyncGenerator<Uint8Array>;
}

/** Sizes and counts that break these bounds come from damage, not from a large archive. */
const [BEST_DEFLATE_RATIO, LEAST_ENTRY_BYTES] = [1032, 46];

async function* unpack(zip: yauzl.ZipFile, entry: yauzl.Entry, name: string): AsyncGenerator<Uint8Array> {
  if (entry.isEncrypted()) throw badInput(`${name} is protected by a password. Zip it again without one.`);
  if (!entry.canDecodeFileData()) {
    throw badInput(`${name} is packed by a method that cannot be read. Zip it again with plain Deflate.`);
  }
  const damaged = badInput(`${name} is damaged. Download or zip it again.`);
  let checksum = 0;
  try {
    for await (const chunk of await zip.openReadStreamPromise(entry)) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
  } catch {
    throw damaged;
  }
  if (checksum !== entry.crc32) throw damaged;
}

async function listFiles(bytes: Uint8Array, fileName: string): Promise<ZipEntry[]> {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  // Names are decoded here, because yauzl refuses a whole archive for one that starts with a slash.
  const zip = await yauzl.fromBufferPromise(buffer, { decodeStrings: false });
  if (zip.entryCount * LEAST_ENTRY_BYTES > bytes.length) throw new RangeError('Impossible count of files');
  if (zip.entryCount > IMPORT_LIMITS.archiveEntries) {
    throw tooLarge(`${fileName} holds more than ${figure(IMPORT_LIMITS.archiveEntries)} files.`);
  }
  const files: ZipEntry[] = [];
  for await (const entry of zip.eachEntry()) {
    if (entry.canDecodeFileData() && entry.uncompressedSize > BEST_DEFLATE_RATIO * entry.compressedSize) {
      throw new RangeError('Impossible size of a file');
    }
    const path = yauzl
      .getFileNameLowLevel(entry.generalPurposeBitFlag, entry.fileNameRaw, entry.extraFields, false)
      .replace(/^(\.?\/)+/, '');
    if (path === '' || path.endsWith('/')) continue;
    const chunks = () => unpack(zip, entry, `${quoted(path)} in ${fileName}`);
    files.push({ path, size: entry.uncompressedSize, chunks });
  }
  return files;
}

/** The files of a zip archive. One that would unpack past the limit is refused before any is opened. */
export async function openZip(bytes: Uint8Array, fileName: string): Promise<ZipEntry[]> {
  const files = await listFiles(bytes, fileName).catch((error: unknown) => {
    if (error instanceof HeadwiseError) throw error;
    const beginsAsZip = bytes[0] === 0x50 && bytes[1] === 0x4b;
    throw badInput(
      beginsAsZip
        ? `${fileName} is a zip archive that is damaged or cut short. Download or zip it again.`
        : `${fileName} is not a zip archive. Zip the files and try again.`,
    );
  });
  const size = files.reduce((sum, file) => sum + file.size, 0);
  if (size > IMPORT_LIMITS.unpackedBytes) {
    throw tooLarge(
      `${fileName} unpacks to ${mebibytes(size)}, and the limit is ${mebibytes(IMPORT_LIMITS.unpackedBytes)}.`,
    );
  }
  return files;
}
