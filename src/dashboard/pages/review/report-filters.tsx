import type { ReactNode } from 'react';
import type { Schemas } from '../../api/api';
import { toChoices, useDepartments } from '../../api/lists';
import { useViewer } from '../../session/viewer';
import { ChoiceFilter, SearchFilter } from '../../ui/filters';
import { useFilters } from '../../ui/use-filters';
import { choicesOf } from '../../words/names';

type FlagKind = Schemas['ReportFlag']['kind'];

const FLAG_NAMES: Record<FlagKind, string> = {
  dormant: 'Dormant accounts',
  grant_ending: 'Grants ending soon',
  door_without_deed: 'A module, but nothing to do in it',
  deed_without_door: 'Permissions without their module',
};

export function ReportFilters(): ReactNode {
  const departments = toChoices(useDepartments().data);
  const isForHotel = useViewer().can('review.manage.assigned');
  return (
    <>
      <SearchFilter label="Name or number" />
      {isForHotel && <ChoiceFilter name="department" label="Department" any="All departments" choices={departments} />}
      <ChoiceFilter name="flag" label="Flag" any="Flagged or not" choices={choicesOf(FLAG_NAMES)} />
    </>
  );
}

export function useReportFilters(): { search?: string; department?: string; flag?: FlagKind } {
  const { get } = useFilters();
  return { search: get('search'), department: get('department'), flag: get('flag') as FlagKind | undefined };
}
