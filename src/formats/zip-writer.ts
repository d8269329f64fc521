import { Readable } from 'node:stream';
import yazl from 'yazl';

export interface ZipSource {
  path: string;
  /** Called when the file's turn comes, so that only one is being unpacked or built at a time. */
  content: () => AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>;
}

/** Zips the files. The same files give the same bytes, whenever it is done. */
export function writeZip(files: ZipSource[]): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    const zip = new yazl.ZipFile();
    const chunks: Buffer[] = [];
    zip.on('error', reject);
    zip.outputStream.on('data', (chunk: Buffer) => chunks.push(chunk));
    zip.outputStream.on('end', () => resolve(Buffer.concat(chunks)));
    for (const { path, content } of files) {
      zip.addReadStreamLazy(path, { mtime: new Date(2000, 0, 1), forceDosTimestamp: true }, (start) =>
        start(null, Readable.from(content(), { objectMode: false }).on('error', reject)),
      );
    }
    zip.end();
  });
}
