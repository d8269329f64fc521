import type { ComponentChildren } from 'preact';

interface Props {
  caption: string;
  /** Whether the caption is shown, and not only read out. */
  titled?: boolean;
  head: ComponentChildren[];
  /** The first cell of each row is its heading. */
  rows: ComponentChildren[][];
  class?: string;
  current?: number;
}

export function Table({ caption, titled, head, rows, current, ...props }: Props) {
  return (
    <table class={props.class}>
      <caption class={titled ? undefined : 'unseen'}>{caption}</caption>
      <thead>
        <tr>
          {head.map((cell, column) => (
            <th key={column} scope="col">
              {cell}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(([heading, ...cells], row) => (
          <tr key={row} aria-current={row === current || undefined}>
            <th scope="row">{heading}</th>
            {cells.map((cell, column) => (
              <td key={column}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
