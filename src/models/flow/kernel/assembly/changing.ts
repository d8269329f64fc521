// Those between two vehicles, listed under the first departure that they can reach.
import { intAt, reserve, reserveFilled, setInt } from './arena';
import { hopCount } from './hops';
import { join } from './queues';

class Group {
  next: usize;
  column: i32;
  passengers: f64;
}

const GROUPS_AT_A_TIME = 1024;

let lists: usize = 0;
let spare: usize = 0;

export function openChanging(): void {
  lists = reserveFilled(hopCount, 4, 0);
  spare = 0;
}

export function sendTo(hop: i32, column: i32, passengers: f64): void {
  if (spare === 0) addSpares();
  const address = spare;
  const group = changetype<Group>(address);
  spare = group.next;
  group.next = usize(intAt(lists, hop));
  group.column = column;
  group.passengers = passengers;
  setInt(lists, hop, i32(address));
}

export function receive(hop: i32, station: i32): void {
  for (let address = usize(intAt(lists, hop)); address !== 0; ) {
    const group = changetype<Group>(address);
    join(station, group.column, group.passengers);
    const next = group.next;
    group.next = spare;
    spare = address;
    address = next;
  }
}

function addSpares(): void {
  const block = reserve(GROUPS_AT_A_TIME, offsetof<Group>());
  for (let index = 0; index < GROUPS_AT_A_TIME; index++) {
    const address = block + usize(index) * offsetof<Group>();
    changetype<Group>(address).next = spare;
    spare = address;
  }
}
