// A postgres.js pool is not sound after it loses a connection: the next query on that connection is handed
// the old error, and a transaction's rollback writes to the missing socket, which crashes the process.
// So a pool is replaced whole at its first loss, and its transactions send nothing more.
import { setImmediate } from 'node:timers/promises';
import postgres, { type Sql, type TransactionSql } from 'postgres';

/** How long the queries on a replaced pool's other connections may go on. */
const DRAIN_SECONDS = 5;

export const CONNECTION_OPTIONS = {
  connect_timeout: 10,
  keep_alive: 10,
  // Connections stay open, so any that closes was lost.
  max_lifetime: null,
  // Drizzle reads arrays itself, and this look-up rejects unhandled if its connection drops.
  fetch_types: false,
  onnotice() {},
  connection: {
    application_name: 'headwise',
    // A process that is paused inside a transaction must not hold its locks for ever.
    idle_in_transaction_session_timeout: 60_000,
  },
};

type Work = (transaction: TransactionSql) => unknown;

function openPool(url: string, onLoss: () => void) {
  let lost = false;
  let ending = false;
  const sql = postgres(url, {
    ...CONNECTION_OPTIONS,
    onclose() {
      if (lost || ending) return;
      lost = true;
      onLoss();
      void sql.end({ timeout: DRAIN_SECONDS });
    },
  });

  function refusingAfterLoss(transaction: TransactionSql): TransactionSql {
    const check = () => {
      if (lost) throw new Error('The connection to the database was lost');
    };
    return new Proxy(transaction, {
      apply: (target, self, args) => check() ?? Reflect.apply(target, self, args),
      get: (target, name) => (name === 'unsafe' ? (check() ?? target.unsafe) : Reflect.get(target, name)),
    });
  }

  async function begin(...args: [Work] | [mode: string, Work]) {
    const [mode, work] = args.length === 1 ? ['', args[0]] : args;
    let abandoned = false;
    try {
      return await sql.begin(mode, async (transaction) => {
        try {
          return await work(refusingAfterLoss(transaction));
        } finally {
          if (lost) await setImmediate();
          // Settling would make the driver commit or roll back on a connection that is gone.
          if (abandoned) await new Promise(() => {});
        }
      });
    } finally {
      abandoned = true;
    }
  }

  function end() {
    ending = true;
    return sql.end({ timeout: DRAIN_SECONDS });
  }

  return { sql, overrides: { begin, end } };
}

/** A postgres.js client that rides out a database restart. Queries fail while the database is away. */
export function connect(url: string): Sql {
  let pool = openPool(url, replace);

  function replace() {
    const { parsers, serializers } = pool.sql.options;
    pool = openPool(url, replace);
    // Drizzle installs its own, once.
    Object.assign(pool.sql.options.parsers, parsers);
    Object.assign(pool.sql.options.serializers, serializers);
  }

  return new Proxy(pool.sql, {
    apply: (_, self, args) => Reflect.apply(pool.sql, self, args),
    get: (_, name) => Reflect.get(name === 'begin' || name === 'end' ? pool.overrides : pool.sql, name),
  });
}
