export type WithoutNulls<Value> = Value extends readonly (infer Item)[]
  ? WithoutNulls<Item>[]
  : Value extends object
    ? { [Key in keyof Value]: WithoutNulls<Value[Key]> }
    : Value extends null
      ? undefined
      : Value;

/** Plain input as the rest of the code takes it: GraphQL lets a client write null for "not given". */
export function withoutNulls<Value>(input: Value): WithoutNulls<Value> {
  return JSON.parse(JSON.stringify(input), (_, value) => value ?? undefined);
}
