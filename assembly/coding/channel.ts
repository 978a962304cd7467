// Trials over a Gaussian channel. Every point of a group code sees the same neighbours, so each sends message 0.
import { Group } from "../group/group";
import { reserve } from "../memory/arena";
import { Span } from "../memory/span";
import { Decoder } from "./decoder";

const GOLDEN: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;
const FIRST_MIXER: u64 = (u64(0xbf58476d) << 32) | 0x1ce4e5b9;
const SECOND_MIXER: u64 = (u64(0x94d049bb) << 32) | 0x133111eb;

/** SplitMix64's output. Its state is a counter, so any trial's noise can be drawn without the trials before it. */
function mixed(state: u64): u64 {
  let bits = (state ^ (state >> 30)) * FIRST_MIXER;
  bits = (bits ^ (bits >> 27)) * SECOND_MIXER;
  return bits ^ (bits >> 31);
}

export class Channel {
  private readonly n: i32 = this.group.n;
  private readonly decoder: Decoder = new Decoder(this.group, this.x);
  private readonly received: Span<f64> = reserve<f64>(this.group.n);
  private readonly start: u64 = mixed(this.key + GOLDEN);
  private state: u64 = 0;

  constructor(
    private readonly group: Group,
    private readonly x: Span<f64>,
    private readonly d: f64,
    private readonly deviation: f64,
    private readonly key: u64,
  ) {}

  fails(trial: u64): bool {
    this.state = mixed(this.start + (trial + 1) * GOLDEN);
    this.addNoise();
    return !this.isSurelyRight() && this.decoder.leavesMessageZero(this.received);
  }

  /** Uniform from −1 to 1. */
  private nextSigned(): f64 {
    this.state += GOLDEN;
    return <f64>(<i64>mixed(this.state) >> 11) * f64.EPSILON;
  }

  /** Marsaglia's polar method, which gives two normal numbers at a time. */
  private addNoise(): void {
    for (let at = 0; at < this.n; ) {
      const first = inline.always(this.nextSigned());
      const second = inline.always(this.nextSigned());
      const squaredRadius = first * first + second * second;
      if (squaredRadius >= 1 || squaredRadius === 0) continue;
      const stretch = this.deviation * sqrt((-2 * Math.log(squaredRadius)) / squaredRadius);
      this.received[at] = this.x[at] + stretch * first;
      if (at + 1 < this.n) this.received[at + 1] = this.x[at + 1] + stretch * second;
      at += 2;
    }
  }

  /** Within half the least angle of x, no other point can be nearer. */
  private isSurelyRight(): bool {
    const x = this.x;
    const received = this.received;
    let along: f64 = 0;
    for (let at = 0; at < this.n; at++) along += x[at] * received[at];
    let across: f64 = 0;
    for (let at = 0; at < this.n; at++) across += (received[at] - along * x[at]) * (received[at] - along * x[at]);
    return along > 0 && across < 0.2499 * this.d * this.d * (along * along + across);
  }
}
