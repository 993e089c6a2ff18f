import { Button, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useAction } from '../../api/use-action';
import { useHotel } from '../../session/viewer';
import { Page } from '../../ui/page';
import { Panel } from '../../ui/panel';
import { Problem } from '../../ui/problem';
import { people } from '../../words/names';
import { StaffExport } from '../staff/staff-export';
import { FileDrop } from './file-drop';
import { ImportDone } from './import-done';
import { Faults, Remarks, RowChanges } from './import-preview';
import { ImportProgress } from './import-progress';
import { sendFile } from './send-file';

export default function ImportPage(): ReactNode {
  const hotel = useHotel();
  // The bytes are kept, so that what is imported is what was previewed, even if the file is saved again meanwhile.
  const preview = useMutation({
    async mutationFn(file: File) {
      const bytes = await file.arrayBuffer();
      return { bytes, name: file.name, result: await sendFile(hotel, bytes, true) };
    },
  });
  const save = useAction((bytes: ArrayBuffer) => sendFile(hotel, bytes, false), { onError: () => undefined });
  const error = save.error ?? preview.error;
  const file = preview.data;
  const result = save.data ?? file?.result;

  function choose(chosen: File): void {
    save.reset();
    preview.mutate(chosen);
  }

  function content(): ReactNode {
    if (preview.isPending || save.isPending) return <ImportProgress />;
    if (save.data?.errors.length === 0) return <ImportDone result={save.data} />;
    if (!file || !result) return <FileDrop onChoose={choose} />;
    const changes = result.created + result.updated;
    const run = (
      <Button disabled={changes === 0} onClick={() => save.mutate(file.bytes)}>
        {changes > 0 ? `Import ${people(changes)}` : 'Nothing to import'}
      </Button>
    );
    return (
      <>
        <FileDrop current={file.name} onChoose={choose} />
        <Remarks result={result} />
        {result.errors.length > 0 ? (
          <Faults faults={result.errors} />
        ) : (
          <Panel
            flush
            title="Preview"
            lead={`${result.created} new, ${result.updated} changed, ${result.unchanged} unchanged. Nothing is saved yet.`}
            actions={run}
          >
            {changes > 0 && <RowChanges rows={result.rows} />}
          </Panel>
        )}
      </>
    );
  }

  return (
    <Page
      title="Import staff"
      lead="Add and update many people from a spreadsheet. You see a preview first."
      back={{ to: `/hotels/${hotel}/staff`, label: 'Staff' }}
    >
      {error && <Problem>{error.message}</Problem>}
      {content()}
      {!file && (
        <Panel
          title="What the file holds"
          lead="An export makes a good template: edit it, and import it again."
          actions={<StaffExport />}
        >
          <Text size="sm" maw={720}>
            A header row with any of: username, email, first name, last name, phone, department, roles, access level,
            modules, active. People are matched by username, or else by email. An empty cell keeps what is there, and
            passwords are never touched.
          </Text>
        </Panel>
      )}
    </Page>
  );
}
