import { useRef, useState } from 'preact/hooks';
import { useAction, useSubscription } from '../api/hooks.ts';
import { newKey } from '../api/key.ts';
import { IMPORT_COUNTS, IMPORT_FEED, IMPORT_PROGRESS } from '../api/operations/imports.ts';
import { DELETE_NETWORK } from '../api/operations/networks.ts';
import { request } from '../api/request.ts';
import { addressOf, navigate } from '../ui/address.tsx';
import { Form, TextField } from '../ui/fields.tsx';
import { Failure } from '../ui/notices.tsx';
import { type Answers, countsOptions, inFormWords } from './counts-options.ts';
import { DropZone } from './drop-zone.tsx';
import { OptionFields } from './option-fields.tsx';

function Progress({ file, progressKey }: { file: File; progressKey: string }) {
  const share = useSubscription(IMPORT_PROGRESS, { key: progressKey }).data?.importProgress.share;
  return (
    <label class="row muted">
      <progress value={share ?? 0} /> Reading {file.name}…
    </label>
  );
}

/** Imports a feed and its counts, or with `networkId` only counts. */
export function ImportForm({ networkId }: { networkId?: string }) {
  const [feed, setFeed] = useState<File>();
  const [counts, setCounts] = useState<File>();
  const [date, setDate] = useState<string>();
  const [answers, setAnswers] = useState<Answers>({});
  const [reading, setReading] = useState<{ file: File; progressKey: string }>();
  const stored = useRef<{ id: string; file: File; date?: string }>(undefined);
  const { busy, error, perform } = useAction();

  /** Both files may be dropped on either zone. */
  const take = (setOne: (file: File) => void) => (files: File[]) => {
    const zip = files.find(({ name }) => /\.zip$/i.test(name));
    if (files.length > 1 && zip && !networkId) {
      setFeed(zip);
      setCounts(files.find((file) => file !== zip));
    } else if (files.length > 0) setOne(files[0]);
  };

  function follow(file: File) {
    const key = newKey();
    setReading({ file, progressKey: key });
    return { file, key };
  }

  /** When only the counts failed, the feed is not read twice. */
  async function storeFeed(file: File) {
    const earlier = stored.current;
    if (earlier?.file === file && earlier.date === date) return earlier.id;
    const { importGtfs } = await request(IMPORT_FEED, { ...follow(file), date });
    stored.current = { id: importGtfs.id, file, date };
    if (earlier) await request(DELETE_NETWORK, { id: earlier.id });
    return importGtfs.id;
  }

  async function read() {
    const id = feed ? await storeFeed(feed) : networkId;
    if (!id) return;
    const imported =
      counts &&
      (await request(IMPORT_COUNTS, { ...follow(counts), networkId: id, ...countsOptions(answers) }));
    navigate(addressOf(`/networks/${id}`, { demand: imported?.importDemand.id }));
  }

  return (
    <Form class="stack" onSubmit={() => perform(read)}>
      <div class="drop-zones">
        {!networkId && (
          <DropZone
            label="GTFS feed"
            hint="Drop a zip here, or choose one"
            file={feed}
            onFiles={take(setFeed)}
          />
        )}
        <DropZone label="Passenger counts" hint="CSV or Excel" file={counts} onFiles={take(setCounts)} />
      </div>
      <Failure message={error && counts ? inFormWords(error) : error} />
      {counts && <OptionFields answers={answers} onChange={setAnswers} error={error} />}
      <div class="row spread">
        {!networkId && (
          <TextField label="Service day" hint="Blank: the busiest weekday" type="date" onChange={setDate} />
        )}
        {busy && reading && <Progress {...reading} />}
        <button type="submit" class="primary" disabled={busy || !(networkId ? counts : feed)}>
          Import
        </button>
      </div>
    </Form>
  );
}
