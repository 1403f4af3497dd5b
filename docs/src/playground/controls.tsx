// The plain controls of the playground. The fields for numbers are in editor/Cell.tsx.

import type { Remedy } from "exploration-contracts";
import type { ComponentChildren, ComponentProps, JSX } from "preact";
import { useId } from "preact/hooks";

interface ButtonProps extends Omit<ComponentProps<"button">, "onClick" | "role" | "type"> {
  label: string;
  role?: "tab";
  /** A button with nothing to do is disabled. */
  onClick: (() => unknown) | false | undefined;
}

export function Button({ label, onClick, ...attributes }: ButtonProps): JSX.Element {
  return (
    <button type="button" disabled={!onClick} onClick={onClick || undefined} {...attributes}>
      {label}
    </button>
  );
}

export function RemoveButton({ what, onClick }: { what: string } & Pick<ButtonProps, "onClick">): JSX.Element {
  return <Button class="remove" label="×" aria-label={`Remove ${what}`} onClick={onClick} />;
}

interface RemedyButtonsProps {
  remedies?: Remedy[];
  onChoose(remedy: Remedy): void;
}

/** A row with a button for each remedy, if there are any. */
export function RemedyButtons({ remedies = [], onChoose }: RemedyButtonsProps): JSX.Element | null {
  const buttons = remedies.map((remedy) => (
    <Button key={remedy.label} label={remedy.label} onClick={() => onChoose(remedy)} />
  ));
  return buttons.length > 0 ? <div class="row">{buttons}</div> : null;
}

export function Switch({ label, ...input }: { label: string; checked: boolean; onChange(): void }): JSX.Element {
  return (
    <label class="switch">
      <input type="checkbox" {...input} />
      {label}
    </label>
  );
}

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

export function OpenFile({ onFile, children }: { onFile(file: File): void; children: ComponentChildren }): JSX.Element {
  const choose = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    if (input.files?.[0]) onFile(input.files[0]);
    input.value = "";
  };
  return (
    <label class="button">
      {children}
      <input class="sr-only" type="file" onChange={choose} />
    </label>
  );
}

/** A link to the manual. It opens in a new tab, so that a file which is being previewed is not lost. */
export function HelpLink({ href, children }: { href: string; children: ComponentChildren }): JSX.Element {
  return (
    <a href={href} target="_blank" rel="noopener">
      {children}
    </a>
  );
}
