import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Affected } from '../../access/affected';
import { usePreview } from '../../api/use-preview';
import { useHotel } from '../../session/viewer';
import { DialogForm } from '../../ui/dialogs';
import { updateModule, type Module } from './module-changes';
import { CONSEQUENCES } from './modules-table';

export function SwitchForm({ item: { name, slug, is_active } }: { item: Module }): ReactNode {
  const hotel = useHotel();
  const update = { is_active: !is_active };
  const preview = usePreview(['module', slug], update, (body) => updateModule(hotel, slug, body, true));
  const state = is_active ? 'off' : 'on';
  return (
    <DialogForm
      label={`Switch ${state}`}
      danger={is_active}
      disabled={preview.isBehind || !!preview.error}
      done={`${name} is ${state}.`}
      submit={() => updateModule(hotel, slug, update)}
    >
      <Text size="sm">{is_active ? CONSEQUENCES.off : 'It returns for everyone who had it.'}</Text>
      <Affected preview={preview} />
    </DialogForm>
  );
}
