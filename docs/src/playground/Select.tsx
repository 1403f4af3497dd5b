import type { JSX } from "preact";
import { useId } from "preact/hooks";

interface SelectProps<Value extends string> {
  label: string;
  value: Value;
  /** Each value with its words. A list keeps its order even where values are numbers. */
  options: Record<NoInfer<Value>, string> | string[][];
  onChange(value: NoInfer<Value>): void;
}

export function Select<Value extends string>({ label, value, options, onChange }: SelectProps<Value>): JSX.Element {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value as Value)}>
        {(Array.isArray(options) ? options : Object.entries<string>(options)).map(([key, words]) => (
          <option key={key} value={key}>
            {words}
          </option>
        ))}
      </select>
    </div>
  );
}
