import { Button, Group, NumberInput, SimpleGrid, Switch, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Call, IfMatch } from '../../api/tagged';
import { ApiForm } from '../../ui/api-form';
import { RefusalNote } from '../../ui/refusal-note';
import { useDraft } from '../../ui/use-draft';
import { NO_POLICY, type Policy, PRESET_NAMES, PRESETS } from './policy-presets';

type Setting = keyof Policy;
/** An empty field is a limit that is off. */
type Values = Record<Setting, number | boolean | ''>;

const SETTINGS = Object.keys(NO_POLICY) as Setting[];

const valuesOf = (policy: Policy): Values =>
  Object.fromEntries(SETTINGS.map((name) => [name, policy[name] ?? ''])) as Values;

interface Props {
  saved: Policy;
  etag?: string;
  send: (changes: Partial<Policy>, header: IfMatch) => Call<unknown>;
  mayLoosen: boolean;
}

/** A hotel's sign-in policy, or head office's. */
export function PolicyForm({ saved, etag, send, mayLoosen }: Props): ReactNode {
  const { form, changes, conflict, save } = useDraft(etag, valuesOf(saved));
  const body = Object.fromEntries(Object.entries(changes).map(([name, value]) => [name, value === '' ? null : value]));

  const limit = (name: Setting, label: string, description: string, placeholder = 'Off'): ReactNode => (
    <NumberInput
      label={label}
      description={description}
      placeholder={placeholder}
      hideControls
      allowDecimal={false}
      allowNegative={false}
      {...form.getInputProps(name)}
    />
  );
  const toggle = (name: Setting, label: string, description?: string): ReactNode => (
    <Switch label={label} description={description} {...form.getInputProps(name, { type: 'checkbox' })} />
  );

  return (
    <ApiForm
      form={form}
      label="Save policy"
      done="The policy is saved."
      disabled={Object.keys(changes).length === 0}
      conflict={conflict}
      submit={() => save((header) => send(body, header))}
    >
      <Group gap="xs" role="group" aria-label="Presets">
        <Text size="sm" c="dimmed">
          Fill in from
        </Text>
        {PRESET_NAMES.map((name) => {
          const values = valuesOf(PRESETS[name]);
          const isChosen = SETTINGS.every((setting) => values[setting] === form.values[setting]);
          return (
            <Button
              key={name}
              size="xs"
              variant={isChosen ? 'filled' : 'default'}
              aria-pressed={isChosen}
              onClick={() => form.setValues(values)}
            >
              {name}
            </Button>
          );
        })}
      </Group>
      {toggle(
        'refuse_weak_passwords',
        'Refuse passwords that are easy to guess',
        "The person's and the hotel's names count as easy.",
      )}
      {toggle('password_needs_letters_and_digits', 'Require letters and digits')}
      {toggle(
        'force_password_change',
        'Force a change of password',
        'One that someone else set, or that breaks these rules, opens nothing until it is changed.',
      )}
      <SimpleGrid cols={{ base: 1, xs: 2 }}>
        {limit('password_min_length', 'Minimum password length', 'In characters.', '10')}
        {limit('password_history', 'Passwords that cannot be reused', 'The current one counts.')}
        {limit('password_max_age_days', 'Days until a password expires', 'Only for those with no second factor.')}
        {limit('idle_minutes', 'Idle minutes until sign-out', 'Every open tab warns first.')}
        {limit(
          'lockout_after',
          'Wrong tries until an account locks',
          'A stranger who knows a username can then lock that person out.',
        )}
        {limit('lockout_minutes', 'Minutes that a lock lasts', 'An admin can lift it sooner.', '')}
        {limit(
          'dormant_days',
          'Unused days until deactivation',
          'Counted from when you switch it on. One admin is always spared.',
        )}
      </SimpleGrid>
      <RefusalNote>
        {!mayLoosen && 'You can tighten this policy, but not loosen it: it also protects those above you.'}
      </RefusalNote>
    </ApiForm>
  );
}
