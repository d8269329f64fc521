// The form sets at most one rule of each kind for a line. Other rules, made through the API, stay as they are.
import type { FlowInput, LimitsInput, LineRule, Period } from '../api/inputs.ts';

const isFor = (lineIds: string[]) => (rule: LineRule) =>
  rule.lineIds?.length === lineIds.length && lineIds.every((id) => rule.lineIds?.includes(id));

export const ruleFor = <Rule extends LineRule>(rules: Rule[] | undefined, lineIds: string[]) =>
  rules?.find(isFor(lineIds));

/** Replaces the rule of these lines, or with no `rule` removes it. */
export function withRule<Rule extends LineRule>(rules: Rule[] | undefined, lineIds: string[], rule?: Rule) {
  const old = ruleFor(rules, lineIds);
  return [...(rules ?? []).filter((other) => other !== old), ...(rule ? [rule] : [])];
}

export const withLimits = (input: FlowInput, limits: LimitsInput): FlowInput => ({
  ...input,
  limits: { ...input.limits, ...limits },
});

/** A rule binds fixed services too, so the rules that cover the period follow it. */
export function withPeriod(input: FlowInput, period: Period): FlowInput {
  const follow = <Rule extends LineRule>(rules?: Rule[]) =>
    rules?.map((rule) => (rule.from === input.from && rule.to === input.to ? { ...rule, ...period } : rule));
  return withLimits(
    { ...input, ...period },
    { headways: follow(input.limits?.headways), clockFace: follow(input.limits?.clockFace) },
  );
}
