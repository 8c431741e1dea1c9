import type { CarDescription } from '@pitwall/models/car/description';
import type { Role } from '@pitwall/models/car/roles';

/** Where a role's own words do not read well. */
const NAMES: Partial<Record<Role, string>> = {
  cell_voltage_min: 'Lowest cell',
  cell_voltage_max: 'Highest cell',
  lv_voltage: 'LV battery',
};

/** "Pack voltage" for the channel that has that role. At a glance it says more than a DBC's name, and it fits. */
export function roleName(channel: string, roles: CarDescription['roles']): string | undefined {
  const role = (Object.keys(roles) as Role[]).find((each) => roles[each] === channel);
  return role && (NAMES[role] ?? role[0].toUpperCase() + role.slice(1).replaceAll('_', ' '));
}
