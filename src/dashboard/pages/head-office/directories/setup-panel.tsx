import { Accordion, List, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { CopyRow } from '../../../ui/copy-row';
import { Panel } from '../../../ui/panel';

const STEPS: Record<string, string[]> = {
  'Microsoft Entra ID': [
    'Under Enterprise apps, create your own non-gallery application, and open Provisioning.',
    'Paste the address as Tenant URL and the token as Secret Token. Test the connection.',
    'In the attribute mapping for users, map objectId to externalId. Single sign-on finds people by it.',
    'Under Users and groups, assign the groups that work in your hotels. Start provisioning.',
    'Entra syncs about every 40 minutes. Provision on demand sends one person or group now.',
  ],
  Okta: [
    'Create an app integration of the kind SWA, since an OpenID Connect one cannot provision. Under General, turn on SCIM, and open Provisioning.',
    'Paste the address as SCIM connector base URL. The unique identifier field is userName.',
    'Choose HTTP Header as the authentication mode, and paste the token. Tick the pushing of new users, profile updates and groups.',
    'Under To App, enable Create Users, Update User Attributes and Deactivate Users.',
    'Assign the people, then add their groups under Push Groups. Okta sends nothing when someone is only suspended: deactivate or unassign them.',
  ],
  'Another directory': [
    'Use the address as the SCIM 2.0 base URL, and the token as a bearer token.',
    'Send both Users and Groups. Someone in no mapped group has no job.',
  ],
};

export function SetupPanel({ scimUrl }: { scimUrl: string }): ReactNode {
  return (
    <Panel title="Set-up" lead="The directory needs this address and its token. If the token is lost, replace it.">
      <CopyRow label="SCIM address" value={scimUrl} />
      <Text size="xs" c="dimmed" mt={6}>
        {scimUrl.startsWith('https:')
          ? 'The directory must be able to reach this address.'
          : 'Entra ID and Okta need a public HTTPS address. Whoever runs Keyrack sets it as KEYRACK_PUBLIC_URL.'}
      </Text>
      <Accordion mt="sm" order={3}>
        {Object.entries(STEPS).map(([provider, steps], index) => (
          <Accordion.Item key={provider} value={String(index)}>
            <Accordion.Control fz="sm">{provider}</Accordion.Control>
            <Accordion.Panel>
              <List type="ordered" size="sm" spacing={4} pr="md">
                {steps.map((step) => (
                  <List.Item key={step}>{step}</List.Item>
                ))}
              </List>
            </Accordion.Panel>
          </Accordion.Item>
        ))}
      </Accordion>
    </Panel>
  );
}
