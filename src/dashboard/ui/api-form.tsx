import { Button, Group, Stack } from '@mantine/core';
import type { FormErrors } from '@mantine/form';
import { useRef, useState, type ReactNode } from 'react';
import { KeyrackError } from '../api/api';
import { isConflict } from '../api/tagged';
import { useAction, type ActionOptions } from '../api/use-action';
import { humanize } from '../words/names';
import { ConflictNote } from './conflict-note';
import { Problem } from './problem';
import type { Conflict } from './use-draft';

export interface ApiFormProps<Result> extends Omit<ActionOptions<Result>, 'onError'> {
  /** Gets the server's sentence for each field at fault. */
  form?: { values: object; setErrors: (errors: FormErrors) => void; validate: () => { hasErrors: boolean } };
  /** Given by a form that saves with If-Match, and shown in place of the 412. */
  conflict?: Conflict | null;
  submit: () => Promise<Result>;
  label: string;
  /** Takes the form's place once it has succeeded. */
  result?: (result: Result) => ReactNode;
  onCancel?: () => void;
  disabled?: boolean;
  danger?: boolean;
  wide?: boolean;
  children?: ReactNode;
}

/** A field's message begins with the field's name wherever it is about its format. */
function withLabel(field: string, message: string): string {
  return message.startsWith(`${field} `) ? humanize(field) + message.slice(field.length) : message;
}

function faultsIn(error: Error, values: object): [field: string, sentence: string][] {
  return Object.entries(error instanceof KeyrackError ? error.fields : {})
    .filter(([field]) => field in values)
    .map(([field, messages]) => [field, messages.map((message) => withLabel(field, message)).join(' ')]);
}

export function ApiForm<Result>(props: ApiFormProps<Result>): ReactNode {
  const { form, submit, label, result, onCancel, disabled, danger, wide, children, done, onDone, leaveFor } = props;
  const { conflict } = props;
  const element = useRef<HTMLFormElement>(null);
  const [problem, setProblem] = useState<string | null>(null);

  function onError(error: Error): void {
    if (isConflict(error)) return;
    const faults = faultsIn(error, form?.values ?? {});
    form?.setErrors(Object.fromEntries(faults));
    // A fault that no field on screen shows is said in full, above the button.
    requestAnimationFrame(() =>
      setTimeout(() => {
        const field = element.current?.querySelector<HTMLElement>('[aria-invalid=true], [data-error] input');
        if (field) field.focus();
        else setProblem(error.message);
      }),
    );
  }

  const action = useAction(submit, { done, onDone, leaveFor, onError });
  if (action.isSuccess && result) return result(action.data);
  return (
    <form
      ref={element}
      onSubmit={(event) => {
        event.preventDefault();
        if (action.isPending || form?.validate().hasErrors) return;
        setProblem(null);
        action.mutate();
      }}
    >
      <Stack>
        {children}
        <Stack className="form-buttons">
          {conflict && <ConflictNote {...conflict} />}
          {problem && <Problem>{problem}</Problem>}
          <Group justify="flex-end" gap="xs">
            {onCancel && (
              <Button variant="default" onClick={onCancel}>
                Cancel
              </Button>
            )}
            <Button
              type="submit"
              color={danger ? 'red' : undefined}
              fullWidth={wide}
              loading={action.isPending}
              disabled={disabled || !!conflict}
            >
              {label}
            </Button>
          </Group>
        </Stack>
      </Stack>
    </form>
  );
}
