# The car of `pitwall demo`: Chimera, with invented additions that show every panel and every part of a car model.
version: 1
name: Demo
extends: chimera
pack_capacity: battery.capacity

buses:
  main:
    dbc: demo.dbc

channels:
  Segment*.page: false
  Segment1.t*: cells.t*
  Segment2.t*: cells.t*
  Segment3.t*: cells.t*
  Segment4.t*: cells.t*
  Segment5.t*: cells.t*
  Segment6.t*: cells.t*
  cells.*: { period: 500ms }
  Pack.*: pack.*
  Pack.state_of_charge: { decimals: 1 }
  Ecu.*: car.*

groups:
  cell_temperatures: cells.*

math:
  pack.power:
    expression: bms_hv.voltage.total * pack.current / 1000
    unit: kW
    decimals: 1
    min: -30
    max: 90
  pack.cell_spread:
    expression: 1000 * (bms_hv.voltage.max - bms_hv.voltage.min)
    description: Highest cell voltage less the lowest
    unit: mV
    decimals: 0
  car.speed:
    expression: front_wheels_encoders.right.speed_rads * setup.tyres.radius * 3.6
    description: From the front right wheel, with the radius in the set-up
    unit: km/h
    decimals: 1
    min: 0
    max: 120
  car.steering: { expression: 118 - steering_wheel.encoder, unit: °, decimals: 0, min: -120, max: 120 }
  car.forward_g: { expression: -imu.accel.y, unit: g, min: -2.5, max: 2.5 }
  car.combined_g:
    expression: moving_average(hypot(imu.accel.x, imu.accel.y), 0.1)
    unit: g
    min: 0
    max: 2.5

roles:
  speed: car.speed
  brake: car.brake
  steering: car.steering
  longitudinal_g: car.forward_g
  pack_current: pack.current
  pack_power: pack.power
  state_of_charge: pack.state_of_charge
  coolant_temperature: car.coolant_temperature
  state: car.state

alarms:
  Cell temperature: { preset: fs-temperature, channel: cell_temperatures }
  Motor hot: { channel: inverters.left.temperature_motors, above: 110, hysteresis: 5, hold: 1s }
  Low charge: { channel: pack.state_of_charge, below: 10, hysteresis: 2, hold: 2s }
  Brake and throttle: { when: car.brake > 25 && pedals.throttle > 25, hold: 500ms }

setup:
  tyres:
    description: Tyres, measured cold
    parameters:
      compound: { id: 1, type: enum, values: [slick, wet] }
      radius: { id: 2, description: Rolling radius, unit: m, min: 0.15, max: 0.35, default: 0.2 }
      pressure:
        id: 3
        type: struct
        fields:
          front: { unit: bar, min: 0.5, max: 1.5 }
          rear: { unit: bar, min: 0.5, max: 1.5 }
        default: { front: 0.8, rear: 0.85 }
  aero:
    parameters:
      wing_angle: { id: 10, description: Rear wing, type: integer, unit: °, min: 0, max: 40, default: 24 }
      drs: { id: 11, description: Drag reduction fitted, type: boolean }
  battery:
    parameters:
      capacity: { id: 20, description: Usable energy, unit: kWh, min: 1, max: 10, default: 6.5 }
      cells_in_series: { id: 21, type: integer, default: 108, access: read-only }
  driver:
    persistence: none
    parameters:
      torque_map:
        id: 30
        description: Torque at each quarter of the pedal's travel
        type: array
        length: 4
        of: { type: integer, unit: "%", min: 0, max: 100 }
        default: [15, 40, 70, 100]
      note: { id: 31, type: text, max_length: 120 }

simulator:
  cells.*: cell_temperature
  Ecu.state: if(time < 0.5, 1, if(speed < 1, 2, if(fault > 0.5, 5, if(pack_power < -1, 4, 3))))
  Encoder*.rads: speed / 3.6 / setup.tyres.radius
