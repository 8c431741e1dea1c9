import type { CarDescription } from '../car/description.ts';
import type { Role } from '../car/roles.ts';

export type CarRoles = Pick<CarDescription, 'roles' | 'channels'>;

/** A channel, and the factor that takes its values to SI. */
export interface Measure {
  channel: string;
  factor: number;
}

const KMH = 1 / 3.6;

/** A voltage or current with no unit is in volts or amperes. A bare speed or power could be either of two. */
const FACTORS = {
  speed: { 'km/h': KMH, kmh: KMH, kph: KMH, kmph: KMH, 'km/hr': KMH, 'm/s': 1, mps: 1, mph: 0.44704, kn: 1.852 * KMH },
  pack_voltage: { '': 1, v: 1, volt: 1, volts: 1, vdc: 1, mv: 1e-3, kv: 1e3 },
  pack_current: { '': 1, a: 1, amp: 1, amps: 1, ampere: 1, adc: 1, ma: 1e-3, ka: 1e3 },
  pack_power: { w: 1, watt: 1, watts: 1, kw: 1e3 },
} satisfies Partial<Record<Role, Record<string, number>>>;

/** A role's channel, unless the car has none or its unit is unknown: no total is better than a wrong one. */
export function measureOf({ roles, channels }: CarRoles, role: keyof typeof FACTORS): Measure | undefined {
  const channel = channels.find(({ name }) => name === roles[role]);
  if (!channel) return undefined;
  const unit = channel.unit.toLowerCase().replace(/[\s[\]()]/g, '');
  const factor = new Map<string, number>(Object.entries(FACTORS[role])).get(unit);
  return factor === undefined ? undefined : { channel: channel.name, factor };
}
