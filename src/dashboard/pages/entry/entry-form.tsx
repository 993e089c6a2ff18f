import { useState, type ReactNode } from 'react';
import { ApiForm, type ApiFormProps } from '../../ui/api-form';
import { Doorway } from '../../ui/doorway';
import { LinkButton } from '../../ui/link-button';
import { TextLink } from '../../ui/text-link';

interface Props extends ApiFormProps<{ detail: string }> {
  title: string;
  lead: string;
  /** The title once it has succeeded, above the answer's `detail`. */
  success: string;
  links?: ReactNode;
}

const BACK = <TextLink to="/sign-in">Back to sign in</TextLink>;

/** A page for someone who need not be signed in: one form, then its outcome. */
export function EntryForm({ title, lead, success, links, ...form }: Props): ReactNode {
  const [outcome, setOutcome] = useState<string | null>(null);
  if (outcome) {
    return (
      <Doorway title={success} lead={outcome}>
        <LinkButton to="/sign-in">Continue</LinkButton>
      </Doorway>
    );
  }
  return (
    <Doorway
      title={title}
      lead={lead}
      footer={
        <>
          {links}
          {BACK}
        </>
      }
    >
      <ApiForm wide {...form} onDone={({ detail }) => setOutcome(detail)} />
    </Doorway>
  );
}

export function DeadEnd({ title, lead }: { title: string; lead: string }): ReactNode {
  return <Doorway title={title} lead={lead} footer={BACK} />;
}

export function IncompleteLink(): ReactNode {
  return <DeadEnd title="This link is incomplete" lead="Open the whole link, or ask for a new one." />;
}
