import { quoted } from '../../formats/messages.ts';
import type { FlowProblem, LimitOverrides } from '../../models/flow/problem.ts';
import type { StoredNetwork } from '../../store/stored-network.ts';
import type { Demand } from '../../transit/demand.ts';
import { badInput } from '../../transit/errors.ts';
import type { Network } from '../../transit/network.ts';
import type { Timetable } from '../../transit/timetable.ts';
import { indexer } from '../ids.ts';
import type { FlowInput, LimitsInput, PoolInput } from './input.ts';

/** The input in the model's terms. The model checks the numbers. */
export function flowProblem(
  stored: StoredNetwork,
  demand: Demand,
  input: FlowInput,
  start?: Timetable,
): FlowProblem {
  const { capacities, lineIds, from, to, limits } = input;
  return {
    network: withTodaysCapacities(stored, input),
    demand,
    capacities,
    lines: lineIds?.map(indexer('line', stored.parts.lines)),
    from,
    to,
    limits: limits && overrides(stored, limits),
    start,
  };
}

/** A plan's timetable for a later state of its network, in which services may have other indexes. */
export function carriedOver(timetable: Timetable, from: StoredNetwork, to: StoredNetwork): Timetable {
  if (from.parts.networkId !== to.parts.networkId)
    throw badInput('The plan to start from is of another network.');
  const indexes = new Map(to.parts.services.map(({ id }, index) => [id, index]));
  return timetable.map((service) => {
    const template = indexes.get(from.parts.services[service.template].id);
    if (template !== undefined) return { ...service, template };
    const { code } = from.network.services[service.template];
    throw badInput(`The plan to start from copies service ${quoted(code)}, which has since been deleted.`);
  });
}

function withTodaysCapacities({ network, parts }: StoredNetwork, input: FlowInput): Network {
  const byId = indexer('service', parts.services);
  const byCode = new Map(network.services.map(({ code }, index) => [code, index]));
  const given = new Map(
    input.todayCapacities?.map(({ serviceId, code, capacity }) => {
      if ((serviceId === undefined) === (code === undefined)) {
        throw badInput('Each of `todayCapacities` needs a `serviceId` or a `code`, and not both.');
      }
      const service = serviceId === undefined ? byCode.get(code ?? '') : byId(serviceId);
      if (service === undefined)
        throw badInput(`The network has no service with the code ${quoted(code ?? '')}.`);
      return [service, capacity];
    }),
  );
  const services = network.services.map((service, index) => ({
    ...service,
    capacity: given.get(index) ?? service.capacity ?? input.todayCapacity ?? null,
  }));
  return { ...network, services };
}

function overrides({ parts }: StoredNetwork, limits: LimitsInput): LimitOverrides {
  const { headways, clockFace, vehicles, vehicleHours, pinnedServiceIds, sizing, ...numbers } = limits;
  const line = indexer('line', parts.lines);
  const rule = <Rule extends { lineIds?: string[] }>({ lineIds, ...rest }: Rule) => ({
    ...rest,
    lines: lineIds?.map(line),
  });
  const pool = ({ lineIds, most }: PoolInput) => ({ lines: lineIds.map(line), most });
  return {
    ...numbers,
    headways: headways?.map(rule),
    clockFace: clockFace?.map(rule),
    vehicles: vehicles?.map(pool),
    vehicleHours: vehicleHours?.map(pool),
    pinned: pinnedServiceIds?.map(indexer('service', parts.services)),
    sizing:
      sizing &&
      (sizing.separate ? { kind: 'separate', ...sizing.separate } : { kind: 'coupled', ...sizing.coupled }),
  };
}
