# E-Agle TRT's Chimera, with the channel names that telemetria-sender gives it.
version: 1
name: Chimera
structure: structure.model.json

buses:
  main:
    dbc: chimera.dbc

wheel:
  command: { id: 0x0A0, set_state: [0x65, 0x66], marker: 0x64 }
  reply: { id: 0x0AB, code: 0x65 }

channels:
  # Only what is named below is shown. The rest are page numbers, and parts that the math puts together.
  "*": false

  InverterRight.speed: { name: inverters.right.speed, decimals: 0, period: 50ms }
  InverterRight.torque: { name: inverters.right.torque, decimals: 3, period: 100ms }
  InverterRight.temperature_*: { name: inverters.right.temperature_*, decimals: 1, period: 100ms }
  InverterLeft.speed: { name: inverters.left.speed, decimals: 0, period: 50ms }
  InverterLeft.torque: { name: inverters.left.torque, decimals: 3, period: 100ms }
  InverterLeft.temperature_*: { name: inverters.left.temperature_*, decimals: 1, period: 100ms }

  BmsHv.voltage_*: { name: bms_hv.voltage.*, decimals: 3, period: 40ms }
  BmsHv.voltage_total: { decimals: 1 }
  BmsHv.temperature_*: { name: bms_hv.temperature.*, decimals: 1, period: 200ms }
  BmsHv.current: { name: bms_hv.current.current, period: 40ms }
  BmsHv.pow: { name: bms_hv.current.pow, period: 40ms }
  BmsHv.error_id: bms_hv.errors.fault_id
  BmsHv.warning_id: bms_hv.warnings.fault_id
  BmsLv.*: bms_lv.values.*

  Pedals.*: { period: 25ms }
  Pedals.throttle: pedals.throttle
  Pedals.is_breaking: pedals.brake.is_breaking

  Centre.*: { period: 20ms }
  Centre.accel_scale: imu_old.accel.scale
  Centre.gyro_scale: imu_old.gyro.scale
  Centre.steering: { name: steering_wheel.encoder, decimals: 1 }
  Gyro.*: imu.gyro.*
  Accel.*: imu.accel.*

  Encoder*: { period: 20ms }
  EncoderRight.error_flag: front_wheels_encoders.right.speed.error_flag
  EncoderRight.angle_*: front_wheels_encoders.right.angle.angle_*
  EncoderLeft.error_flag: front_wheels_encoders.left.speed.error_flag
  EncoderLeft.angle_*: front_wheels_encoders.left.angle.angle_*
  EncoderRight.meters: distance.meters
  EncoderRight.rotations: distance.rotations
  EncoderRight.angle: distance.angle
  EncoderRight.clock_period: distance.clock_period

  Wheel.control: steering_wheel.gears.control
  Wheel.cooling: steering_wheel.gears.cooling
  Wheel.map: steering_wheel.gears.map

math:
  bms_hv.errors.fault_index: { expression: floor(BmsHv.error_index / 10), decimals: 0 }
  bms_hv.warnings.fault_index: { expression: floor(BmsHv.warning_index / 10), decimals: 0 }

  pedals.brake.pressure_front: (256 * Pedals.front_high + Pedals.front_low) / 500
  pedals.brake.pressure_back: (256 * Pedals.back_high + Pedals.back_low) / 500

  imu_old.accel.x: { expression: Centre.accel_x - imu_old.accel.scale, unit: g }
  imu_old.accel.y: { expression: Centre.accel_y - imu_old.accel.scale, unit: g }
  imu_old.accel.z: { expression: Centre.accel_z - imu_old.accel.scale, unit: g }
  imu_old.gyro.x: { expression: Centre.gyro_x - imu_old.gyro.scale, unit: °/s, decimals: 1 }
  imu_old.gyro.y: { expression: Centre.gyro_y - imu_old.gyro.scale, unit: °/s, decimals: 1 }
  imu_old.gyro.z: { expression: Centre.gyro_z - imu_old.gyro.scale, unit: °/s, decimals: 1 }

  front_wheels_encoders.right.speed.speed:
    expression: if(EncoderRight.speed_sign, -EncoderRight.speed, EncoderRight.speed)
    unit: km/h
    decimals: 0
    min: 0
    max: 120
  front_wheels_encoders.left.speed.speed:
    expression: if(EncoderLeft.speed_sign, -EncoderLeft.speed, EncoderLeft.speed)
    unit: km/h
    decimals: 0
    min: 0
    max: 120
  front_wheels_encoders.right.speed_rads:
    expression: if(EncoderRight.rads_sign == 1, -EncoderRight.rads, EncoderRight.rads)
    unit: rad/s
  front_wheels_encoders.left.speed_rads:
    expression: if(EncoderLeft.rads_sign == 1, -EncoderLeft.rads, EncoderLeft.rads)
    unit: rad/s

roles:
  speed: front_wheels_encoders.right.speed.speed
  throttle: pedals.throttle
  brake: pedals.brake.pressure_front
  steering: steering_wheel.encoder
  longitudinal_g: imu.accel.y # As the sensor is mounted, braking is positive.
  lateral_g: imu.accel.x
  yaw_rate: imu.gyro.z
  motor_speed: inverters.right.speed
  motor_torque: inverters.right.torque
  motor_temperature: inverters.left.temperature_motors # The right sensor reads over 400 °C in some logs.
  inverter_temperature: inverters.right.temperature_igbt
  pack_voltage: bms_hv.voltage.total
  pack_current: bms_hv.current.current
  pack_power: bms_hv.current.pow
  pack_temperature: bms_hv.temperature.max
  cell_voltage_min: bms_hv.voltage.min
  cell_voltage_max: bms_hv.voltage.max
  lv_voltage: bms_lv.values.voltage

alarms:
  Power limit: fs-power
  Voltage limit: fs-voltage
  Cell temperature: fs-temperature
  BMS silent: { channel: bms_hv.voltage.total, silent: 2s, level: critical }

# The left motor is mounted the other way round, so it reports negative speed and torque.
simulator:
  InverterRight.speed: motor_speed
  InverterLeft.speed: -motor_speed
  InverterRight.torque: motor_torque / 240
  InverterLeft.torque: -motor_torque / 240
  InverterRight.temperature_igbt: inverter_temperature
  InverterLeft.temperature_igbt: inverter_temperature - 2.5
  InverterRight.temperature_motors: motor_temperature - 3
  InverterLeft.temperature_motors: motor_temperature

  BmsHv.temperature_average: cell_temperature
  BmsHv.temperature_min: cell_temperature - 3
  BmsHv.error_*: false
  BmsHv.warning_*: false
  BmsLv.temperature: 25 + min(time / 200, 8)

  Pedals.is_breaking: 100 * (brake > 2)
  Pedals.front_high: floor(brake * 80) >> 8
  Pedals.front_low: floor(brake * 80) & 255
  Pedals.back_high: floor(brake * 60) >> 8
  Pedals.back_low: floor(brake * 60) & 255

  Centre.accel_scale: 4
  Centre.accel_x: 4 - lateral_g + 0.08 * noise
  Centre.accel_y: 4 - longitudinal_g + 0.08 * noise
  Centre.accel_z: 5 + 0.08 * noise
  Centre.gyro_scale: 500
  Centre.gyro_x: 500 + 2 * noise
  Centre.gyro_y: 500 + 2 * noise
  Centre.gyro_z: 500 + yaw_rate + noise
  Centre.steering: 118 - steering
  Gyro.*: 1.5 * noise
  Gyro.z: yaw_rate + 0.5 * noise
  Accel.x: lateral_g + 0.03 * noise
  Accel.y: -longitudinal_g + 0.03 * noise
  Accel.z: -1 + 0.04 * noise

  Encoder*: 0
  EncoderRight.speed: speed + 0.038 * yaw_rate
  EncoderLeft.speed: speed - 0.038 * yaw_rate
  Encoder*.rads: speed / 3.6 / 0.2
  Encoder*.angle_0: distance / 0.2 % (2 * pi)
  Encoder*.angle_1: (distance / 0.2 + speed / 360) % (2 * pi)
  Encoder*.angle_delta: speed / 360
  EncoderRight.meters: floor(distance) % 65536
  EncoderRight.rotations: floor(distance / 1.257) % 65536
  Wheel.*: false
