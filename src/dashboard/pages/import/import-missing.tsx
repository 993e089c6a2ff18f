import { Button, Checkbox } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/api';
import { LongTable } from '../../ui/long-table';
import { Named } from '../../ui/named';
import { Panel } from '../../ui/panel';
import { fullName, people } from '../../words/names';

interface Props {
  missing: Schemas['MissingPerson'][];
  chosen: number[];
  onChoose: (staffIds: number[]) => void;
}

export function ImportMissing({ missing, chosen, onChoose }: Props): ReactNode {
  const possible = missing.filter(({ deactivate_refusal }) => !deactivate_refusal).map(({ staff_id }) => staff_id);
  if (possible.length === 0) return null;
  const toggle = (id: number): void =>
    onChoose(chosen.includes(id) ? chosen.filter((each) => each !== id) : [...chosen, id]);
  const hasAll = chosen.length === possible.length;
  return (
    <Panel
      flush
      title="Not in this file"
      lead={`The file leaves out ${people(missing.length)} on the staff. They stay as they are, unless you choose to deactivate them.`}
      actions={
        <Button variant="default" size="xs" onClick={() => onChoose(hasAll ? [] : possible)}>
          {hasAll ? 'Select none' : `Select all ${possible.length}`}
        </Button>
      }
    >
      <LongTable
        first={10}
        rows={missing}
        columns={[
          {
            title: 'Person',
            cell: (person) => (
              <Named
                name={fullName(person)}
                detail={[person.username, person.employee_number, person.department].filter(Boolean).join(' · ')}
              />
            ),
          },
          {
            title: 'Deactivate',
            cell: (person) =>
              person.deactivate_refusal ?? (
                <Checkbox
                  aria-label={`Deactivate ${person.username}`}
                  checked={chosen.includes(person.staff_id)}
                  onChange={() => toggle(person.staff_id)}
                />
              ),
          },
        ]}
      />
    </Panel>
  );
}
