import {
  getNamedType,
  isEnumType,
  isInputObjectType,
  isInterfaceType,
  isObjectType,
  isSpecifiedScalarType,
} from 'graphql';
import { expect, test } from 'vitest';
import { schema } from '../../../src/api/schema/schema.ts';

const types = Object.values(schema.getTypeMap()).filter(
  (type) => !type.name.startsWith('__') && !isSpecifiedScalarType(type),
);

const members = types.flatMap((type) => {
  const hasFields = isObjectType(type) || isInterfaceType(type) || isInputObjectType(type);
  const own = isEnumType(type) ? type.getValues() : hasFields ? Object.values(type.getFields()) : [];
  return own.flatMap((member) => {
    const path = `${type.name}.${member.name}`;
    return [
      { ...member, path },
      ...(member.args ?? []).map((arg) => ({ ...arg, path: `${path}(${arg.name})` })),
    ];
  });
});

test('every type, field, argument and enum value is described', () => {
  expect(members.length).toBeGreaterThan(500);
  const bare = [...types, ...members].filter(({ description }) => !description?.trim());
  expect(bare.map((item) => item.path ?? item.name)).toEqual([]);
});

test('every number says what it measures or counts', () => {
  const UNIT =
    /seconds|minutes|hours?\b|places|passengers?\b|degrees|share of|weight of|number|index|items|multiple of|mean of|seed|0 or 1|or 1\.|no unit/i;
  const numbers = members.filter(
    ({ type }) => type && ['Int', 'Float', 'Table'].includes(getNamedType(type).name),
  );
  expect(numbers.length).toBeGreaterThan(150);
  expect(numbers.filter(({ description }) => !UNIT.test(description)).map(({ path }) => path)).toEqual([]);
});
