import { useEffect, useId, useState, type ComponentProps, type ReactNode } from 'react';
import { isDate } from '../core/dates.js';
import { t, type Option } from '../words/language.js';

interface FieldProps {
  readonly label: string;
  readonly value: string | undefined;
  readonly onChange: (value: string) => void;
  readonly type?: 'text' | 'date' | 'password' | 'lines';
  readonly options?: readonly Option[];
  readonly required?: boolean;
  readonly placeholder?: string;
  readonly wide?: boolean;
}

const ISO_DATE = String.raw`\d{4}-\d{2}-\d{2}`;

/** Dates are typed and shown year first, as everywhere else in the ledger. */
function DateInput(props: ComponentProps<'input'> & { readonly value: string }): ReactNode {
  return (
    <span className="date">
      <input type="text" autoComplete="off" pattern={ISO_DATE} placeholder="YYYY-MM-DD" {...props} />
      <svg viewBox="0 0 14 14" aria-hidden="true">
        <path d="M1.500 2.500h11v10h-11zM1.500 5.500h11M4.500 1v2.500M9.500 1v2.500" />
      </svg>
      <input
        type="date"
        tabIndex={-1}
        aria-hidden="true"
        value={isDate(props.value) ? props.value : ''}
        onChange={props.onChange}
      />
    </span>
  );
}

export function Field({ label, value = '', onChange, type, options, wide, ...rest }: FieldProps): ReactNode {
  const id = useId();
  const common = {
    id,
    value,
    onChange: ({ target }: { target: { value: string } }) => onChange(target.value),
    ...rest,
  };
  return (
    <div className={wide ? 'field wide' : 'field'}>
      <label htmlFor={id}>{label}</label>
      {options ? (
        <select {...common}>
          {options.map(([option, text]) => (
            <option key={option} value={option}>
              {text}
            </option>
          ))}
        </select>
      ) : type === 'date' ? (
        <DateInput {...common} />
      ) : type === 'lines' ? (
        <textarea rows={2} {...common} />
      ) : (
        <input type={type} autoComplete="off" {...common} />
      )}
    </div>
  );
}

/** A date field that reports only whole dates, and not each step of one being typed. */
export function DateField({ value = '', onChange, ...rest }: FieldProps): ReactNode {
  const [typed, setTyped] = useState(value);
  useEffect(() => setTyped(value), [value]);
  const change = (date: string): void => {
    setTyped(date);
    if (isDate(date)) onChange(date);
  };
  return (
    <div onBlur={() => setTyped(value)}>
      <Field {...rest} type="date" value={typed} onChange={change} />
    </div>
  );
}

export type Values = Readonly<Record<string, string | undefined>>;
export type Bind = (name: string) => Pick<FieldProps, 'value' | 'onChange'>;

/** A form's values, and the props that tie a field to one of them. */
export function useValues(first: Values = {}): [Values, Bind, (changes: Values) => void] {
  const [values, setValues] = useState(first);
  const change = (changes: Values): void => setValues((before) => ({ ...before, ...changes }));
  return [values, (name) => ({ value: values[name], onChange: (value) => change({ [name]: value }) }), change];
}

export function Form(props: {
  readonly onSubmit: () => void;
  readonly className?: string;
  readonly children: ReactNode;
}): ReactNode {
  return (
    <form
      className={props.className ?? 'form'}
      onSubmit={(event) => {
        event.preventDefault();
        props.onSubmit();
      }}
    >
      {props.children}
    </form>
  );
}

export function FileDrop(props: {
  readonly label: string;
  readonly hint: string;
  readonly chosen?: string;
  readonly onFile: (file: File) => void;
}): ReactNode {
  const [over, setOver] = useState(false);
  const take = (files: FileList | null): void => void (files?.[0] && props.onFile(files[0]));
  return (
    <label
      className={`drop${over ? ' over' : ''}${props.chosen ? ' filled' : ''}`}
      onDragOver={(event) => {
        event.preventDefault();
        setOver(true);
      }}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => {
        event.preventDefault();
        setOver(false);
        take(event.dataTransfer.files);
      }}
    >
      <input
        type="file"
        className="unseen"
        aria-label={props.label}
        onChange={({ target }) => {
          take(target.files);
          // Cleared, because the browser reports no change when the same file is chosen again after being corrected.
          target.value = '';
        }}
      />
      <strong>{props.chosen ?? props.label}</strong>
      <span>{props.chosen ? t('Drop or choose another', '다른 파일을 놓거나 선택') : props.hint}</span>
    </label>
  );
}
