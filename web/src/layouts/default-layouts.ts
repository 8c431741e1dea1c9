import type { Layout, PlacedPanel } from '@pitwall/models/api/layouts';
import type { CarDescription } from '@pitwall/models/car/description';
import type { Role } from '@pitwall/models/car/roles';
import { GPS } from '@pitwall/models/gps/gps-channels';
import { across, arrange, down, type Part, panel } from './arrange.ts';
import { likeChannels, notableChannels, stateChannels } from './notable-channels.ts';

/** What a car has to show. */
interface Stock {
  /** The channels of those of the roles that the car has. */
  of(...roles: Role[]): string[];
  notable: string[];
  states: string[];
  groups: [string, string[]][];
  gps: boolean;
  electric: boolean;
}

/** A panel, if there is anything to put in it. */
function showing(weight: number, type: string, channels: string[], rest: Partial<PlacedPanel> = {}): Part | false {
  return channels.length > 0 && panel(weight, type, { channels, ...rest });
}

function filled(channels: string[], spares: string[], count: number): string[] {
  return [...new Set([...channels, ...spares])].slice(0, count);
}

function overview({ of, notable, states, gps, electric }: Stock): Part | undefined {
  const headline = of(
    'speed',
    'pack_power',
    'state_of_charge',
    'pack_voltage',
    'pack_temperature',
    'motor_temperature',
    'engine_speed',
    'gear',
    'coolant_temperature',
    'oil_pressure',
    'lv_voltage',
  );
  const traced = of('speed', 'throttle', 'brake', 'steering', 'pack_power', 'engine_speed');
  // With no map and few roles to go by, the bus itself is the best guide to the car.
  const unknown = !gps && headline.length < 4;
  return across(
    1,
    down(
      17,
      showing(5, 'value', filled(headline, notable, unknown ? 4 : 6)),
      showing(13, 'traces', filled(traced, notable, 5)),
      across(
        6,
        electric && panel(3, 'energy'),
        showing(states.length > 1 ? 2 : 1.5, 'lamp', states.slice(0, 4)),
        panel(3, 'log'),
      ),
    ),
    gps && down(7, panel(1, 'map', { channels: of('speed') }), panel(1, 'laps')),
    unknown && panel(12, 'bus'),
  );
}

function driver({ of, gps }: Stock): Part | undefined {
  const inputs = of('throttle', 'brake', 'steering');
  const forces = of('lateral_g', 'longitudinal_g');
  if (inputs.length === 0 && !gps) return undefined;
  return across(
    1,
    down(
      13,
      showing(17, 'traces', [...of('speed'), ...inputs, ...forces, ...of('gear')]),
      across(
        7,
        showing(2, 'gauge', of('speed'), { title: 'Speed', options: { shape: 'dial' } }),
        showing(3, 'gauge', inputs, { title: 'Inputs' }),
      ),
    ),
    down(
      5,
      forces.length === 2 && panel(1, 'scatter', { channels: forces, title: 'g-g' }),
      showing(1, 'histogram', of('throttle'), { title: 'Throttle use' }),
    ),
    gps && down(6, panel(1, 'map', { channels: of('brake', 'speed').slice(0, 1) }), panel(1, 'laps')),
  );
}

function powertrain({ of, groups, electric }: Stock): Part | undefined {
  const headline = of(
    'pack_voltage',
    'pack_current',
    'pack_power',
    'state_of_charge',
    'cell_voltage_min',
    'cell_voltage_max',
  );
  const others = of('engine_speed', 'oil_pressure', 'lv_voltage', 'pack_temperature');
  const heat = of('pack_temperature', 'motor_temperature', 'inverter_temperature', 'coolant_temperature');
  const traced = of(
    'pack_power',
    'pack_voltage',
    'pack_current',
    'motor_speed',
    'motor_torque',
    'engine_speed',
    'oil_pressure',
  );
  const grids = groups.slice(0, 2).map(([title, channels]) => panel(9, 'heat', { title, channels }));
  return down(
    1,
    showing(5, 'value', filled(headline, others, 7)),
    across(
      19,
      down(
        13,
        showing(13, 'traces', traced.slice(0, 4)),
        across(6, electric && panel(1, 'energy'), showing(1, 'gauge', heat.slice(0, 3), { title: 'Temperatures' })),
      ),
      down(11, ...grids, grids.length < 2 && showing(7, 'traces', heat, { title: 'Temperature traces' })),
    ),
  );
}

/** The layouts that a car has with no set-up, built from its roles and from what it has been heard to send. */
export function defaultLayouts(car: CarDescription, heard: ReadonlySet<string>): Layout[] {
  const gps = heard.has(GPS.latitude);
  const { speed = GPS.speed } = car.roles;
  const roles = { ...car.roles, speed: speed === GPS.speed && !gps ? undefined : speed };
  const stock: Stock = {
    of: (...wanted) => [...new Set(wanted.flatMap((role) => roles[role] ?? []))],
    notable: notableChannels(car, heard),
    states: stateChannels(car, heard),
    groups: likeChannels(car, heard),
    gps,
    electric: Boolean(roles.pack_power ?? (roles.pack_voltage && roles.pack_current)),
  };
  const parts = {
    Overview: overview(stock),
    Driver: driver(stock),
    'Battery and powertrain': powertrain(stock),
    Bus: across(1, panel(17, 'bus'), down(7, showing(1, 'lamp', stock.states.slice(0, 8)), panel(3, 'log'))),
  };
  return Object.entries(parts)
    .map(([name, part]): Layout => ({ version: 1, name, panels: arrange(part) }))
    .filter(({ panels }) => panels.length > 0);
}
