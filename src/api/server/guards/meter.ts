import {
  defaultFieldResolver,
  type GraphQLSchema,
  getNamedType,
  getNullableType,
  isIntrospectionType,
  isLeafType,
  isListType,
  isObjectType,
} from 'graphql';
import { tooLarge } from '../../../transit/errors.ts';
import { REQUEST_LIMITS } from './limits.ts';

const metered = new WeakSet<GraphQLSchema>();

/**
 * Makes the schema stop an answer whose lists grow past the limit. The cost of a query is only an
 * estimate, and on a large network a few nested lists hold far more than it assumes.
 */
export function meterLists(schema: GraphQLSchema): void {
  if (metered.has(schema)) return;
  metered.add(schema);
  // Each answer has a context of its own.
  const listed = new WeakMap<object, number>();

  function charge(context: object, list: unknown): unknown {
    const total = (listed.get(context) ?? 0) + (Array.isArray(list) ? list.length : 0);
    listed.set(context, total);
    if (total <= REQUEST_LIMITS.listedObjects) return list;
    throw tooLarge(
      `The answer lists more than ${REQUEST_LIMITS.listedObjects} objects. Ask for it in parts.`,
    );
  }

  const lists = Object.values(schema.getTypeMap())
    .flatMap((type) =>
      isObjectType(type) && !isIntrospectionType(type) ? Object.values(type.getFields()) : [],
    )
    .filter(({ type }) => isListType(getNullableType(type)) && !isLeafType(getNamedType(type)));
  for (const field of lists) {
    const resolve = field.resolve ?? defaultFieldResolver;
    field.resolve = (source, args, context, info) => {
      const list = resolve(source, args, context, info);
      return list instanceof Promise ? list.then((items) => charge(context, items)) : charge(context, list);
    };
  }
}
