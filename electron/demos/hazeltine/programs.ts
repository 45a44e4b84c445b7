// The built-in host of each Hazeltine.
import type { DemoPrograms } from '../program.ts';
import { employeeForm } from './employee-form.ts';
import { orderForm } from './order-form.ts';
import { timeSharing } from './time-sharing.ts';

export const hazeltineDemos: DemoPrograms = { hz1500: timeSharing, hz1420: employeeForm, esprit: orderForm };
