import { SimpleGrid, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { emptyAsNull } from '../../ui/changed-values';

type Field = 'employee_number' | 'starts_on' | 'ends_on';
type Employment = { [Name in Field]?: string | null };

export function employmentOf(staff: Employment = {}): Record<Field, string> {
  return {
    employee_number: staff.employee_number ?? '',
    starts_on: staff.starts_on ?? '',
    ends_on: staff.ends_on ?? '',
  };
}

/** For a request's body. */
export function employmentIn({ employee_number, starts_on, ends_on }: Employment): Employment {
  return {
    employee_number,
    starts_on: emptyAsNull(starts_on ?? undefined),
    ends_on: emptyAsNull(ends_on ?? undefined),
  };
}

export function EmploymentFields({ form }: { form: { getInputProps: (field: string) => object } }): ReactNode {
  return (
    <SimpleGrid cols={{ base: 1, xs: 3 }}>
      <TextInput
        label="Employee number"
        description="As your HR system has it."
        {...form.getInputProps('employee_number')}
      />
      <TextInput
        type="date"
        label="First working day"
        description="No access before it."
        {...form.getInputProps('starts_on')}
      />
      <TextInput
        type="date"
        label="Last working day"
        description="Until midnight, hotel time."
        {...form.getInputProps('ends_on')}
      />
    </SimpleGrid>
  );
}
