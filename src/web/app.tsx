import { useConnectionLost } from './api/hooks.ts';
import { ComparePage } from './compare/compare-page.tsx';
import { HomePage } from './home/home-page.tsx';
import { RunPage } from './run/run-page.tsx';
import { NetworkPage } from './setup/network-page.tsx';
import { Link, useAddress } from './ui/address.tsx';
import { Missing } from './ui/notices.tsx';
import { ThemeSwitch } from './ui/theme.tsx';

function Page() {
  const [, section, id] = useAddress().pathname.split('/');
  if (!section) return <HomePage />;
  if (section === 'networks' && id) return <NetworkPage key={id} id={id} />;
  if (section === 'runs' && id) return <RunPage key={id} id={id} />;
  if (section === 'compare') return <ComparePage />;
  return <Missing what="page" />;
}

export function App() {
  const lost = useConnectionLost();
  return (
    <>
      <header class="masthead">
        <Link href="/" class="brand">
          <img src="/icon.svg" alt="" width="20" height="20" />
          Headwise
        </Link>
        <span role="status" class="warning-text">
          {lost && 'The connection is lost. Reconnecting… Runs carry on without this page.'}
        </span>
        <nav aria-label="Site">
          <Link href="/">Networks and runs</Link>
          <Link href="/compare">Compare</Link>
          <a href="/graphql">API</a>
          <ThemeSwitch />
        </nav>
      </header>
      <main>
        <Page />
      </main>
    </>
  );
}
