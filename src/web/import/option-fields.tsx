import { useRef } from 'preact/hooks';
import { ChoiceField, TextField } from '../ui/fields.tsx';
import { type Answers, COUNTS_OPTIONS, optionsNamedIn } from './counts-options.ts';

interface Props {
  answers: Answers;
  error?: string;
  onChange(answers: Answers): void;
}

/** Shows the options that an error has asked for, and folds the rest away. */
export function OptionFields({ answers, error = '', onChange }: Props) {
  const asked = useRef(new Set<string>()).current;
  for (const name of optionsNamedIn(error)) asked.add(name);

  function field(name: string) {
    const { label, hint, type, choices } = COUNTS_OPTIONS[name];
    const shared = {
      label,
      hint,
      value: answers[name],
      onChange: (text?: string) => onChange({ ...answers, [name]: text }),
    };
    return choices ? (
      <ChoiceField key={name} {...shared} options={Object.entries(choices)} />
    ) : (
      <TextField key={name} {...shared} type={type} />
    );
  }

  const others = Object.keys(COUNTS_OPTIONS).filter((name) => !asked.has(name));
  return (
    <>
      {asked.size > 0 && <div class="fields">{[...asked].map(field)}</div>}
      <details>
        <summary>Options for reading the counts</summary>
        <div class="fields">{others.map(field)}</div>
      </details>
    </>
  );
}
