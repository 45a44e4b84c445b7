// A lunar lander, the game that every time-sharing service had. Units are feet and seconds.
import { bright } from './codes.ts';

const GRAVITY = 5;
const MAX_BURN = 30;
const SOFT_LANDING = 5;

export class Lander {
  private seconds = 0;
  private height = 500;
  /** Downward. */
  private speed = 50;
  private fuel = 120;

  get down(): boolean {
    return this.height <= 0;
  }

  /** Flies for one second. Each unit of fuel takes one foot a second off the speed. */
  burn(units: number): void {
    const burnt = Math.min(units, MAX_BURN, this.fuel);
    const acceleration = GRAVITY - burnt;
    const fall = this.speed + acceleration / 2;
    this.speed =
      fall < this.height
        ? this.speed + acceleration
        : Math.sqrt(Math.max(0, this.speed ** 2 + 2 * acceleration * this.height));
    this.height = Math.max(0, this.height - fall);
    this.fuel -= burnt;
    this.seconds++;
  }

  page(): string[] {
    const gauge = (name: string, value: number, unit: string) =>
      `  ${name.padEnd(8)}${bright(value.toFixed(0).padStart(5))} ${unit}`;
    return [
      `${bright('LUNAR LANDER')}   T + ${this.seconds} s`,
      '',
      gauge('HEIGHT', this.height, 'ft'),
      gauge('SPEED', this.speed, 'ft/s down'),
      gauge('FUEL', this.fuel, 'units'),
      '',
      `  MOON |${bright('>=O'.padStart(3 + Math.min(34, Math.ceil(this.height / 15))))}`,
      '',
      this.verdict(),
    ];
  }

  private verdict(): string {
    if (!this.down) return `Burn how much, 0 to ${MAX_BURN}? ${GRAVITY} holds your speed.`;
    return bright(
      this.speed <= SOFT_LANDING ? 'Contact light. A fine landing!' : 'You have made a new crater. Try LANDER again.',
    );
  }
}
