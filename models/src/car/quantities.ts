/** What the simulator knows of the car at each instant, with the unit of each. Those named like a role feed it. */
export const QUANTITIES = {
  time: 's',
  distance: 'm',
  speed: 'km/h',
  throttle: '%',
  brake: '%',
  steering: '°',
  longitudinal_g: 'g',
  lateral_g: 'g',
  yaw_rate: '°/s',
  motor_speed: 'rpm',
  motor_torque: 'Nm',
  motor_temperature: '°C',
  inverter_temperature: '°C',
  pack_voltage: 'V',
  pack_current: 'A',
  pack_power: 'kW',
  pack_temperature: '°C',
  state_of_charge: '%',
  cell_voltage_min: 'V',
  cell_voltage_max: 'V',
  lv_voltage: 'V',
  engine_speed: 'rpm',
  coolant_temperature: '°C',
  oil_pressure: 'bar',
  gear: '',
  /** 1 during the occasional fault, in which one cell overheats. */
  fault: '',
  /** The average cell's, or for a pattern that matches several signals, a different cell's for each. */
  cell_temperature: '°C',
  /** New for each use, about 0 with a deviation of 1. */
  noise: '',
} as const;

export type Quantity = keyof typeof QUANTITIES;
