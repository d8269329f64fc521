// Stored values are standard CBOR (RFC 8949, typed arrays by RFC 8746), which no Node version can change.
import { promisify } from 'node:util';
import { deflateRaw, deflateRawSync, inflateRaw, inflateRawSync } from 'node:zlib';
import { Encoder } from 'cbor-x';

/** A packed value's first byte. A new format takes a new number, and the old ones stay readable. */
const PLAIN = 1;
const DEFLATED = 2;
/** Below this many bytes, deflating saves less than it costs. */
const WORTH_DEFLATING = 256;
/** Above this many bytes, the strongest matching takes seconds for a few per cent. */
const LARGE = 1 << 20;

const cbor = new Encoder({ useRecords: false, variableMapSize: true, copyBuffers: true });

/** Plain data and typed arrays. Copies, since the encoder returns a view of a buffer that it shares. */
export const encode = (value: unknown): Uint8Array => new Uint8Array(cbor.encode(value));

const decode = <T>(bytes: Uint8Array): T => cbor.decode(bytes);

const effort = (bytes: Uint8Array) => ({ level: bytes.length > LARGE ? 1 : 4 });

function labelled(format: number, body: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(body.length + 1);
  bytes[0] = format;
  bytes.set(body, 1);
  return bytes;
}

function isDeflated(bytes: Uint8Array): boolean {
  if (bytes[0] !== PLAIN && bytes[0] !== DEFLATED) throw new Error(`Unknown stored format ${bytes[0]}`);
  return bytes[0] === DEFLATED;
}

/** A value as it is stored. Compresses off the event loop. */
export async function pack(value: unknown): Promise<Uint8Array> {
  const bytes = encode(value);
  if (bytes.length < WORTH_DEFLATING) return labelled(PLAIN, bytes);
  return labelled(DEFLATED, await promisify(deflateRaw)(bytes, effort(bytes)));
}

export async function unpack<T>(bytes: Uint8Array): Promise<T> {
  const body = bytes.subarray(1);
  return decode(isDeflated(bytes) ? await promisify(inflateRaw)(body) : body);
}

/** As `pack`, for threads and for small values. */
export function packSync(value: unknown): Uint8Array {
  const bytes = encode(value);
  if (bytes.length < WORTH_DEFLATING) return labelled(PLAIN, bytes);
  return labelled(DEFLATED, deflateRawSync(bytes, effort(bytes)));
}

export function unpackSync<T>(bytes: Uint8Array): T {
  const body = bytes.subarray(1);
  return decode(isDeflated(bytes) ? inflateRawSync(body) : body);
}
