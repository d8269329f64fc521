import { type DocumentNode, parse, type Source, visit } from 'graphql';
import { tooLarge } from '../../../transit/errors.ts';
import { REQUEST_LIMITS } from './limits.ts';

/** Parses a query, unless it is so large that parsing or validating it would hold up other clients. */
export function parseWithinLimits(source: string | Source): DocumentNode {
  const { queryCharacters, selections: mostSelections, depth } = REQUEST_LIMITS;
  const text = typeof source === 'string' ? source : source.body;
  if (text.length > queryCharacters) {
    throw tooLarge(`The query is longer than ${queryCharacters} characters. Send its data as variables.`);
  }
  let document: DocumentNode;
  try {
    document = parse(source);
  } catch (error) {
    throw error instanceof RangeError ? tooLarge(`The query is nested more than ${depth} deep.`) : error;
  }
  let selections = 0;
  visit(document, {
    SelectionSet(node) {
      selections += node.selections.length;
    },
  });
  if (selections > mostSelections) {
    throw tooLarge(`The query selects ${selections} fields and fragments; the limit is ${mostSelections}.`);
  }
  return document;
}
