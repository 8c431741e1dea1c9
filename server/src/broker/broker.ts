import type { Topic } from '@pitwall/models/topics/topic';

/** The server's side of MQTT, whether the broker is its own or another. */
export interface Broker {
  /** Without credentials. */
  readonly url: string;
  readonly connected: boolean;
  /** Whether it is known to keep each car off the topics of the others. */
  readonly checksTopics: boolean;
  /** Sends JSON to one car. Nothing is queued while the broker is away. */
  send(topic: VehicleTopic, vehicle: string, message: object): void;
  close(): Promise<void>;
}

export type VehicleTopic = Pick<Topic, 'qos'> & { build(variables: { vehicle: string }): string };

export interface Message {
  payload: Buffer;
  /** The broker kept it from earlier, so it does not show that the car is there now. */
  retained: boolean;
}

export type Receive = (topic: string, message: Message) => void;
