import { builder } from './builder.ts';

/** An enum, from its values and the description of each. */
export function choice<Value extends string>(
  name: string,
  description: string,
  values: Record<Value, string>,
) {
  const described = Object.entries<string>(values).map(([value, description]) => [value, { description }]);
  return builder.enumType(name, {
    description,
    values: Object.fromEntries(described) as Record<Value, { description: string; value: Value }>,
  });
}
