import { IncomingMessage } from 'node:http';

/**
 * Node takes any request with an Upgrade header away from HTTP. Java's client and `curl --http2` offer
 * an upgrade to HTTP/2 with ordinary requests, and must get an ordinary answer.
 */
export class Incoming extends IncomingMessage {
  get upgrade(): boolean {
    return this.headers.upgrade?.toLowerCase() === 'websocket';
  }

  set upgrade(_offered: boolean) {}
}
