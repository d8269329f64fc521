import { expect, test } from 'vitest';
import { checkExposure } from '../../src/api/server/guards/exposure.ts';
import { readSettings } from '../../src/cli/settings.ts';

test('with nothing set, the server is on loopback, port 4000, with an embedded database', () => {
  const { server, database } = readSettings({ HOST: '', HEADWISE_TOKEN: ' ', DATABASE_URL: '' });
  expect(server).toEqual({ host: '127.0.0.1', port: 4000, allowedOrigins: [] });
  expect(database.url).toBeUndefined();
  expect(() => checkExposure(server)).not.toThrow();
});

test('a flag wins over its variable, and origins are read as a browser writes them', () => {
  const HEADWISE_ALLOWED_ORIGINS = 'https://Maps.example:443/, http://localhost:5173';
  expect(readSettings({ PORT: '1', HOST: '[::1]', HEADWISE_ALLOWED_ORIGINS }, { port: '0' }).server).toEqual({
    port: 0,
    host: '::1',
    allowedOrigins: ['https://maps.example', 'http://localhost:5173'],
  });
});

test.each([
  ['PORT', 'eighty'],
  ['PORT', '70000'],
  ['PORT', '80.5'],
  ['DATABASE_URL', 'mysql://user:secret@localhost/db'],
  ['HEADWISE_TOKEN', 'two words'],
  ['HEADWISE_ALLOWED_ORIGINS', '*'],
  ['HEADWISE_ALLOWED_ORIGINS', 'https://*.example'],
  ['HEADWISE_ALLOWED_ORIGINS', 'https://site.example/app'],
  ['HEADWISE_LOG_LEVEL', 'loud'],
  ['HEADWISE_CONCURRENCY', '-3'],
])('%s=%s is refused by name, and not quoted', (name, value) => {
  expect(() => readSettings({ [name]: value })).toThrow(new RegExp(`^${name} m`));
  expect(() => readSettings({ [name]: value })).not.toThrow(value);
});

test.each(['0.0.0.0', '::', '192.0.2.1', '127.example', '0'])('%s needs a token', (host) => {
  expect(() => checkExposure({ host })).toThrow('HEADWISE_TOKEN');
  expect(() => checkExposure({ host, token: 'key' })).not.toThrow();
});

test('a read-only token needs another token above it', () => {
  expect(() => checkExposure({ host: '::1', readToken: 'key' })).toThrow('HEADWISE_READ_TOKEN');
  expect(() => checkExposure({ host: '::1', readToken: 'key', token: 'key' })).toThrow('differs');
});
