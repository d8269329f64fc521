import { once } from 'node:events';
import WebSocket from 'ws';

const QUERY = `subscription ($id: ID!) {
  generations(runId: $id) { index evaluations hypervolume front { waiting occupancy } }
}`;

/** Messages are told apart by their first bytes: parsing them all would take the cores from the server. */
const HEAD_BYTES = 120;

export async function connect(url: string): Promise<WebSocket> {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/graphql`, 'graphql-transport-ws', {
    skipUTF8Validation: true,
  });
  await once(socket, 'open');
  socket.send(JSON.stringify({ type: 'connection_init' }));
  await once(socket, 'message');
  return socket;
}

function subscribe(socket: WebSocket, runId: string): void {
  const payload = { query: QUERY, variables: { id: runId } };
  socket.send(JSON.stringify({ id: crypto.randomUUID(), type: 'subscribe', payload }));
}

/** Resolves with the bytes received, and rejects unless generations 1 to `count` came in order. */
export function follow(socket: WebSocket, runId: string, count: number): Promise<number> {
  subscribe(socket, runId);
  let received = 0;
  let bytes = 0;
  return new Promise((resolve, reject) => {
    socket.on('close', (code) => reject(new Error(`A socket closed with ${code}.`)));
    socket.on('message', (message: Buffer) => {
      const head = message.toString('latin1', 0, HEAD_BYTES);
      bytes += message.length;
      if (head.includes(`"index":${received + 1},`)) received++;
      else if (received === count && head.includes('"type":"complete"')) resolve(bytes);
      else reject(new Error(`After generation ${received} came ${head}`));
    });
  });
}

/** Subscribes several times, so that more is due than the kernel's buffers hold, and reads none of it. */
export function stall(socket: WebSocket, runId: string, times: number): void {
  socket.pause();
  for (let time = 0; time < times; time++) subscribe(socket, runId);
}
