import { Button, type ButtonProps } from '@mantine/core';
import type { Icon } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';

export function LinkButton({ icon: Picture, ...props }: ButtonProps & { to: string; icon?: Icon }): ReactNode {
  return <Button component={Link} leftSection={Picture && <Picture size={16} />} {...props} />;
}
