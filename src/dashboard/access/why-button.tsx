import { Anchor, List, Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, hotelHeader, unwrap } from '../api/api';
import { useViewer } from '../session/viewer';
import { openDialog } from '../ui/dialogs';
import { Loaded } from '../ui/loaded';
import { reasonInWords } from '../words/reasons';
import { useLabels } from '../words/use-labels';

interface Props {
  /** Null for a viewer who asks about themselves and has no profile. */
  staffId: number | null;
  permission: string;
}

function Explanation({ staffId, permission }: Props): ReactNode {
  const { hotel } = useViewer();
  const query = { permission };
  const explanation = useQuery({
    queryKey: ['explain', hotel, staffId, permission],
    queryFn: () =>
      unwrap(
        staffId === null
          ? api.GET('/me/explain', { headers: hotelHeader(hotel), params: { query } })
          : api.GET('/staff/{id}/explain', { params: { path: { id: staffId }, query } }),
      ),
  });
  return (
    <Loaded query={explanation}>
      {({ allowed, reasons, must_enrol_second_factor }) => (
        <Stack gap="xs">
          <Text fw={600} c={allowed ? 'green' : 'red'}>
            {allowed ? 'Allowed' : 'Not allowed'}
          </Text>
          <List size="sm" spacing={6}>
            {reasons.map((reason, index) => (
              <List.Item key={index}>{reasonInWords(reason)}</List.Item>
            ))}
          </List>
          {must_enrol_second_factor && (
            <Text size="sm">They can use none of this until they set up a second factor.</Text>
          )}
        </Stack>
      )}
    </Loaded>
  );
}

export function WhyButton(props: Props): ReactNode {
  const label = useLabels().permission(props.permission);
  return (
    <Anchor
      component="button"
      type="button"
      size="xs"
      mt={2}
      aria-label={`Why? ${label}`}
      onClick={() => openDialog(label, <Explanation {...props} />)}
    >
      Why?
    </Anchor>
  );
}
