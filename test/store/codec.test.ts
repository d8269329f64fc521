import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encode, pack, packSync, unpack, unpackSync } from '../../src/store/codec.ts';

const number = fc.double().map((value) => value + 0);
const value = fc.record(
  {
    name: fc.string({ unit: 'grapheme' }),
    absent: fc.constantFrom(null, undefined),
    numbers: fc.array(number),
    words: fc.int32Array({ maxLength: 300, size: 'max' }),
    floats: fc.float64Array(),
    singles: fc.float32Array(),
    shorts: fc.uint16Array(),
  },
  { noNullPrototype: true },
);

test('plain data and typed arrays come back as they were, by either pair of functions', async () => {
  await fc.assert(
    fc.asyncProperty(value, async (original) => {
      expect(unpackSync(await pack(original))).toEqual(original);
      expect(await unpack(packSync(original))).toEqual(original);
    }),
    { seed: 1 },
  );
});

test('a view is stored without the rest of its buffer', () => {
  expect(unpackSync(packSync(Float64Array.of(1, 2, 3).subarray(1, 2)))).toEqual(Float64Array.of(2));
});

test('the bytes are standard CBOR', () => {
  expect(Buffer.from(encode({ a: Int32Array.of(1) })).toString('hex')).toBe('a16161d84e4401000000');
});

test('a format from the future is not misread', () => {
  expect(() => unpackSync(Uint8Array.of(9, 0))).toThrow('Unknown stored format 9');
});
