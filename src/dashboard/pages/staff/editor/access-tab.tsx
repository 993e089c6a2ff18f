import { Fieldset, Stack } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { CheckCards, ModuleCards, RadioCards } from '../../../access/option-cards';
import { PermissionList } from '../../../access/permission-list';
import { api, unwrap, type Schemas } from '../../../api/api';
import { Loaded } from '../../../ui/loaded';
import { Panel, WithAside } from '../../../ui/panel';
import { RefusalNote } from '../../../ui/refusal-note';
import { UnsavedGuard } from '../../../ui/unsaved-guard';
import { byName } from '../../../words/by-name';
import { AccessPreview } from './access-preview';
import { GrantsPanel } from './grants-panel';
import { readAccess, useAccessDraft, type SavedAccess } from './use-access-draft';
import { useStaff } from './use-staff';

function Editor({ saved, options }: { saved: SavedAccess; options: Schemas['AccessOptions'] }): ReactNode {
  const refusal = useStaff().refusals?.edit_access;
  const draft = useAccessDraft(saved);
  const { values, edit } = draft;
  // A refusal of the whole person is said once, not on every option.
  const offered = <Option extends Schemas['Option']>(all: Option[]): Option[] =>
    refusal ? all.map((option) => ({ ...option, refusal: null })) : all;
  return (
    <>
      {draft.isDirty && <UnsavedGuard />}
      <RefusalNote>{refusal}</RefusalNote>
      <WithAside aside={<AccessPreview saved={saved.access} options={options} draft={draft} />}>
        <Fieldset variant="unstyled" disabled={!!refusal}>
          <Stack gap="lg">
            <Panel title="Can access" lead="The modules in their menu.">
              <ModuleCards
                options={offered(options.navs)}
                value={values.allowed_navs}
                onChange={(allowed_navs) => edit({ allowed_navs })}
              />
            </Panel>
            <Panel title="Level" lead="How much of the hotel they run.">
              <RadioCards
                options={offered(options.levels)}
                value={values.access_level}
                onChange={(access_level) => edit({ access_level })}
              />
            </Panel>
            <Panel title="Roles" lead="What they may do inside their modules.">
              <CheckCards
                options={offered(byName(options.roles))}
                value={values.roles}
                onChange={(roles) => edit({ roles })}
              />
            </Panel>
          </Stack>
        </Fieldset>
      </WithAside>
      <GrantsPanel
        options={options}
        refusal={refusal ?? (draft.isDirty ? 'Save or discard your changes first.' : null)}
      />
      <Panel title="Permissions" lead="What their saved level, roles and grants add up to.">
        <PermissionList payload={saved.access} unusable={saved.access.unusable_permissions} showsAll />
      </Panel>
    </>
  );
}

export default function AccessTab(): ReactNode {
  const { id } = useStaff();
  const query = useQuery({
    queryKey: ['access', id],
    queryFn: () =>
      Promise.all([readAccess(id), unwrap(api.GET('/staff/{id}/permissions/options', { params: { path: { id } } }))]),
  });
  return <Loaded query={query}>{([saved, options]) => <Editor saved={saved} options={options} />}</Loaded>;
}
