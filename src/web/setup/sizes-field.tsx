import { TextField } from '../ui/fields.tsx';

export const sizesIn = (text = '') => (text.match(/\d+/g) ?? []).map(Number);

interface Props {
  sizes: number[];
  hint: string;
  onChange(sizes: number[]): void;
}

export function SizesField({ sizes, hint, onChange }: Props) {
  return (
    <div class="double">
      <TextField
        label="Vehicle sizes (places)"
        hint={hint}
        required
        placeholder="One or more, such as 40, 70, 110"
        pattern="\d+([,; ]+\d+)*[,; ]*"
        value={sizes.join(', ')}
        onChange={(text) => onChange(sizesIn(text))}
      />
    </div>
  );
}
