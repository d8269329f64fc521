// Every operation that is valid against the published names must work, and mean the same, against this schema.
import { readFileSync } from 'node:fs';
import {
  buildSchema,
  findBreakingChanges,
  findDangerousChanges,
  isInputObjectType,
  isObjectType,
} from 'graphql';
import { expect, test } from 'vitest';
import { parseServiceTime } from '../src/transit/time.ts';
import { sharedFile } from './shared.ts';

const contract = buildSchema(readFileSync(sharedFile('api.graphql'), 'utf8'));
const ours = buildSchema(readFileSync(new URL('../schema/schema.graphql', import.meta.url), 'utf8'));

test('nothing in the contract is missing or narrowed', () => {
  expect(findBreakingChanges(contract, ours)).toEqual([]);
  expect(findDangerousChanges(contract, ours).filter(({ type }) => !type.includes('ADDED'))).toEqual([]);
});

test('every field and argument has the very same type and default', () => {
  // 07:00 is printed as 07:00:00.
  const meaning = (value) => (typeof value === 'string' && parseServiceTime(value)) || value;
  const signature = (member) =>
    member && { type: String(member.type), defaultValue: meaning(member.defaultValue) };
  const types = Object.values(contract.getTypeMap()).filter(
    (type) => isObjectType(type) || isInputObjectType(type),
  );
  expect(types.length).toBeGreaterThan(20);
  for (const type of types) {
    const own = ours.getType(type.name);
    expect(own.isOneOf, type.name).toBe(type.isOneOf);
    for (const field of Object.values(type.getFields())) {
      const ownField = own.getFields()[field.name];
      expect(signature(ownField), `${type.name}.${field.name}`).toEqual(signature(field));
      for (const arg of field.args ?? []) {
        const ownArg = ownField.args.find(({ name }) => name === arg.name);
        expect(signature(ownArg), `${type.name}.${field.name}(${arg.name})`).toEqual(signature(arg));
      }
    }
  }
});
