import { Checkbox, Radio, Stack } from '@mantine/core';
import { IconLock } from '@tabler/icons-react';
import { useId, type ReactNode } from 'react';
import type { Schemas } from '../api/api';
import { byCategory } from '../words/names';
import classes from './option-cards.module.css';

type Option = Pick<Schemas['Option'], 'slug' | 'name' | 'description'> & { refusal?: string | null };

interface CardProps {
  option: Option;
  checked: boolean;
  onToggle: () => void;
  /** The name of its group, if only one may be chosen. */
  radio?: string;
}

function OptionCard({ option: { name, description, refusal }, checked, onToggle, radio }: CardProps): ReactNode {
  const id = useId();
  const Control = radio ? Radio : Checkbox;
  return (
    <label className={classes.card}>
      <Control
        mt={1}
        size="xs"
        radius={radio ? 'xl' : 'sm'}
        name={radio}
        checked={checked}
        disabled={!!refusal}
        onChange={onToggle}
        aria-label={name}
        aria-describedby={id}
      />
      <span>
        <span className={classes.name}>
          {name} {refusal && <IconLock size={12} />}
        </span>
        <span id={id} className={classes.description}>
          {refusal ?? description}
        </span>
      </span>
    </label>
  );
}

interface Props<T, Value> {
  options: T[];
  value: Value;
  onChange: (value: Value) => void;
}

export function CheckCards({ options, value, onChange }: Props<Option, string[]>): ReactNode {
  const toggle = (slug: string): void =>
    onChange(value.includes(slug) ? value.filter((each) => each !== slug) : [...value, slug]);
  return (
    <div className={classes.cards}>
      {options.map((option) => (
        <OptionCard
          key={option.slug}
          option={option}
          checked={value.includes(option.slug)}
          onToggle={() => toggle(option.slug)}
        />
      ))}
    </div>
  );
}

export function RadioCards<Value extends string>({ options, value, onChange }: Props<Option, Value>): ReactNode {
  const group = useId();
  return (
    <div className={classes.cards}>
      {options.map((option) => (
        <OptionCard
          key={option.slug}
          option={option}
          radio={group}
          checked={value === option.slug}
          onToggle={() => onChange(option.slug as Value)}
        />
      ))}
    </div>
  );
}

export function ModuleCards({
  options,
  ...choice
}: Props<Option & Pick<Schemas['NavOption'], 'category'>, string[]>): ReactNode {
  return (
    <Stack gap="sm">
      {byCategory(options).map(({ name, rows }) => (
        <Stack key={name} gap={6} role="group" aria-label={name}>
          <div className="eyebrow">{name}</div>
          <CheckCards options={rows} {...choice} />
        </Stack>
      ))}
    </Stack>
  );
}
