import { createHash, createHmac, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { HeadwiseError } from '../../../transit/errors.ts';

export type Role = 'editor' | 'reader';

export interface Tokens {
  token?: string;
  readToken?: string;
}

const COOKIE = 'headwise';

const digest = (text: string) => createHash('sha256').update(text).digest();

/** What a browser keeps in place of the token. Every server that has the token accepts it. */
const cookieValue = (token: string) => createHmac('sha256', token).update(COOKIE).digest('base64url');

function match(tokens: Tokens, offered: string | undefined, form = (token: string) => token) {
  if (tokens.token === undefined) return 'editor';
  if (offered === undefined) return undefined;
  const is = (token?: string) => token !== undefined && timingSafeEqual(digest(form(token)), digest(offered));
  if (is(tokens.token)) return 'editor';
  return is(tokens.readToken) ? 'reader' : undefined;
}

export const roleOfToken = (tokens: Tokens, offered: string): Role | undefined => match(tokens, offered);

/** The role that a request's `Authorization` header proves, or failing that header, its cookie. */
export function roleOf(tokens: Tokens, { authorization, cookie }: IncomingHttpHeaders): Role | undefined {
  const bearer = /^Bearer +(\S+) *$/i.exec(authorization ?? '')?.[1];
  if (bearer !== undefined) return match(tokens, bearer);
  return match(tokens, new RegExp(`(?:^|; *)${COOKIE}=([^;]*)`).exec(cookie ?? '')?.[1], cookieValue);
}

export function signInCookie(token: string, secure: boolean): string {
  return `${COOKIE}=${cookieValue(token)}; Path=/; HttpOnly; SameSite=Lax${secure ? '; Secure' : ''}`;
}

export const unauthenticated = () =>
  new HeadwiseError('UNAUTHENTICATED', 'This server needs its token: send "Authorization: Bearer TOKEN".');
