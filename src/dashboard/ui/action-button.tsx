import { Button, Tooltip, type ButtonProps } from '@mantine/core';
import type { Icon } from '@tabler/icons-react';
import type { ReactNode } from 'react';

interface Props extends ButtonProps {
  icon?: Icon;
  /** The server's reason why not. The button stays focusable, so that the keyboard reaches the reason too. */
  refusal?: string | null;
  onClick: () => void;
  'aria-label'?: string;
}

export function ActionButton({ icon: Picture, refusal, onClick, ...props }: Props): ReactNode {
  return (
    <Tooltip label={refusal} disabled={!refusal}>
      <Button
        leftSection={Picture && <Picture size={16} />}
        data-disabled={refusal ? true : undefined}
        aria-disabled={!!refusal}
        onClick={refusal ? undefined : onClick}
        {...props}
      />
    </Tooltip>
  );
}

/** A quiet action at the end of a row. */
export function RowButton(props: Props): ReactNode {
  return <ActionButton variant="subtle" size="compact-sm" {...props} />;
}
