import { checkFileSize } from '../formats/limits.ts';

/** The name is made fit to be stored and shown. */
export async function readUpload(file: File): Promise<{ bytes: Uint8Array; fileName: string }> {
  const fileName =
    (file.name ?? '')
      .slice(0, 200)
      .replace(/[\p{Cc}\p{Cs}]/gu, '')
      .trim() || 'upload';
  checkFileSize(fileName, file.size);
  return { bytes: new Uint8Array(await file.arrayBuffer()), fileName };
}
