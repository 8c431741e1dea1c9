/** A model's name, made fit to be one level of a topic. */
export function defaultVehicle(name: string): string {
  return (
    name
      .replace(/[^\w.-]+/g, '-')
      .replace(/^[^A-Za-z0-9]+/, '')
      .slice(0, 64) || 'car'
  );
}
