import { useAction } from '../api/hooks.ts';
import { navigate } from './address.tsx';
import { Failure } from './notices.tsx';

/** Asks, deletes, and goes home. */
export function DeleteButton({ question, remove }: { question: string; remove(): Promise<unknown> }) {
  const { busy, error, perform } = useAction();
  const click = () => confirm(question) && perform(() => remove().then(() => navigate('/')));
  return (
    <>
      <Failure message={error} />
      <button type="button" class="quiet" disabled={busy} onClick={click}>
        Delete
      </button>
    </>
  );
}
