import type { ComponentChildren } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';

type Parameters = Record<string, string | undefined>;

/** The address holds what is on show, so that a reload or a link gives the same view. */
export function useAddress(): URL {
  const [, setHref] = useState(location.href);
  useLayoutEffect(() => {
    const update = () => setHref(location.href);
    addEventListener('popstate', update);
    return () => removeEventListener('popstate', update);
  }, []);
  return new URL(location.href);
}

export const useParameter = (name: string) => useAddress().searchParams.get(name) ?? undefined;

export function addressOf(base: string, parameters: Parameters): string {
  const url = new URL(base, location.href);
  for (const [name, value] of Object.entries(parameters)) {
    if (value === undefined) url.searchParams.delete(name);
    else url.searchParams.set(name, value);
  }
  return url.pathname + url.search;
}

export function navigate(href: string, { replace = false } = {}) {
  const before = location.pathname;
  history[replace ? 'replaceState' : 'pushState'](null, '', href);
  dispatchEvent(new PopStateEvent('popstate'));
  if (location.pathname !== before) scrollTo(0, 0);
}

export const setParameters = (parameters: Parameters, options?: { replace: boolean }) =>
  navigate(addressOf(location.href, parameters), options);

export function useTitle(title: string | undefined) {
  useEffect(() => {
    document.title = title ? `${title} · Headwise` : 'Headwise';
  }, [title]);
}

export function Link(props: { href: string; class?: string; children: ComponentChildren }) {
  function follow(event: MouseEvent) {
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    navigate(props.href);
  }
  return (
    <a href={props.href} class={props.class} onClick={follow}>
      {props.children}
    </a>
  );
}
