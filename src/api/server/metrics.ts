import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';

export type Metrics = ReturnType<typeof createMetrics>;

export function createMetrics(countRuns: () => Promise<Record<string, number>>) {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });
  const runs = new Gauge({
    name: 'headwise_runs',
    help: 'Runs in the database, by status.',
    labelNames: ['status'],
    registers,
  });
  return {
    contentType: registry.contentType,
    async text(): Promise<string> {
      // The process's own figures matter most when the database is down.
      const counts = await countRuns().catch(() => ({}));
      runs.reset();
      for (const [status, count] of Object.entries<number>(counts)) runs.set({ status }, count);
      return registry.metrics();
    },
    requests: new Histogram({
      name: 'headwise_http_request_duration_seconds',
      help: 'Time to answer an HTTP request. Event streams are left out.',
      labelNames: ['route', 'status'],
      buckets: [0.005, 0.025, 0.1, 0.5, 2.5, 10, 60],
      registers,
    }),
    errors: new Counter({
      name: 'headwise_errors_total',
      help: 'Errors given to clients, by code.',
      labelNames: ['code'],
      registers,
    }),
    webSockets: new Gauge({ name: 'headwise_websockets', help: 'Open WebSockets.', registers }),
    subscriptions: new Gauge({
      name: 'headwise_subscriptions',
      help: 'Open subscriptions, over WebSocket and SSE.',
      registers,
    }),
    executions: new Counter({
      name: 'headwise_subscription_executions_total',
      help: 'Subscription events executed. Clients with the same operation share one execution.',
      registers,
    }),
  };
}
