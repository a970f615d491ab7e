// Turns a command's zod fields into what commander needs for parsing and for `--help`.
import { z } from 'zod';
import { isRequired, valueSchemaOf } from '#operations';
import type { ListedCommand } from './command.js';
import { LAYOUT_FLAGS } from './file-options.js';

/** One argument or flag. */
export interface InputUsage {
  /** The name of the input that it fills. */
  readonly field: string;
  /** As commander writes it: `<index>`, `[indices...]`, `--from <date>`. */
  readonly syntax: string;
  readonly description: string;
  readonly required: boolean;
  readonly repeatable: boolean;
  readonly choices?: readonly string[];
  readonly defaultValue?: unknown;
  readonly conflicts?: readonly string[];
  readonly heading?: string;
}

export interface CommandUsage {
  readonly words: string;
  readonly summary: string;
  readonly heading: string;
  /** For a command of two words: the summary of the first word. */
  readonly groupSummary?: string;
  readonly args: readonly InputUsage[];
  readonly flags: readonly InputUsage[];
  readonly notes: string;
}

/** What `--help` calls a flag's value, where its type does not say enough. */
const VALUE_NAMES: Readonly<Record<string, readonly string[]>> = {
  when: ['known-at', 'from', 'to'],
  time: ['at'],
  text: ['reason', 'reason-ko', 'minutes', 'accept'],
  id: ['index', 'fund', 'series', 'issuer', 'source', 'calendar'],
  kind: ['correct', 'void'],
  file: [
    'out',
    'report',
    'key',
    'profile',
    'save-profile',
    'opening',
    'members',
    'checkpoint',
    'evidence',
    'proof',
    'export',
  ],
  'from..to': ['covers'],
  'column=header': ['map'],
  'column=value': ['set'],
};

const kebabCase = (name: string): string => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

/** Declarations are written as sentences, and commander's help is in lower case. */
const inHelpStyle = (text: string = ''): string =>
  text
    .replace(/^[A-Z](?![A-Z]{2})/, (capital) => capital.toLowerCase())
    .replace(/\. Default: ([^.]+)$/, ' (default: $1)');

function valueNameOf(flag: string, value: z.ZodType): string {
  if (value.meta()?.format === 'date') return 'date';
  if (value instanceof z.ZodNumber) return 'n';
  return Object.keys(VALUE_NAMES).find((name) => VALUE_NAMES[name]?.includes(flag)) ?? flag.replace(/.*-/, '');
}

function inputUsageOf(field: string, schema: z.ZodType): Omit<InputUsage, 'syntax'> {
  const value = valueSchemaOf(schema);
  const item = value instanceof z.ZodArray ? value.element : value;
  return {
    field,
    description: inHelpStyle(schema.description),
    required: isRequired(schema),
    repeatable: value instanceof z.ZodArray || value instanceof z.ZodRecord,
    choices: item instanceof z.ZodEnum ? item.options.map(String) : undefined,
    defaultValue: schema instanceof z.ZodDefault ? schema.def.defaultValue : undefined,
  };
}

function describeArgument(field: string, schema: z.ZodType): InputUsage {
  const usage = inputUsageOf(field, schema);
  const name = `${kebabCase(field)}${usage.repeatable ? '...' : ''}`;
  return { ...usage, syntax: usage.required ? `<${name}>` : `[${name}]` };
}

function describeFlag(field: string, schema: z.ZodType, { flags, conflicts }: ListedCommand): InputUsage {
  const usage = inputUsageOf(field, schema);
  const flag = flags?.[field] ?? kebabCase(field);
  const value = valueSchemaOf(schema);
  return {
    ...usage,
    syntax: value instanceof z.ZodBoolean ? `--${flag}` : `--${flag} <${valueNameOf(flag, value)}>`,
    description: `${usage.description}${usage.repeatable ? ' (repeatable)' : ''}`,
    conflicts: conflicts?.[field],
    heading: Object.values<z.ZodType>(LAYOUT_FLAGS).includes(schema) ? 'Reading the file:' : undefined,
  };
}

export function describeCommand(command: ListedCommand): CommandUsage {
  const { words, summary, heading, groupSummary, args = [], notes, examples = [] } = command;
  const fields = Object.entries(command.fields());
  const exampleLines = examples.map((line) => `  index-ledger ${line}`);
  return {
    words,
    summary: inHelpStyle(summary),
    heading,
    groupSummary,
    args: args.flatMap((name) => fields.filter(([field]) => field === name).map((one) => describeArgument(...one))),
    flags: fields.filter(([field]) => !args.includes(field)).map((one) => describeFlag(...one, command)),
    notes: [...(notes ? [notes] : []), ...(examples.length > 0 ? ['\nExamples:', ...exampleLines] : [])].join('\n'),
  };
}
