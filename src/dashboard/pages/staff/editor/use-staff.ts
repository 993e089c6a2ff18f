import { useOutletContext } from 'react-router';
import type { Schemas } from '../../../api/api';

/** The person whose page this tab is on. */
export const useStaff = (): Schemas['StaffRecord'] => useOutletContext();
