// Trials over a Gaussian channel. Noise looks the same from every side, so it is added to x, and the sum is then turned to
// the point that is sent. Most trials are seen to be right before that.
import { Element, Group } from "../group/group";
import { GOLDEN, mixed } from "../maths/split-mix";
import { reserve } from "../memory/arena";
import { Span } from "../memory/span";
import { Decoder, UNDECODED } from "./decoder";
import { Encoder } from "./encoder";
import { Labels } from "./labels";

export class Channel {
  private readonly n: i32 = this.group.n;
  private readonly decoder: Decoder = new Decoder(this.group, this.x, this.labels.count);
  private readonly encoder: Encoder = new Encoder(this.group, this.x);
  private readonly received: Span<f64> = reserve<f64>(this.group.n);
  private readonly start: u64 = mixed(this.key + GOLDEN);
  private state: u64 = 0;

  constructor(
    private readonly group: Group,
    private readonly labels: Labels,
    private readonly x: Span<f64>,
    private readonly d: f64,
    private readonly deviation: f64,
    private readonly key: u64,
  ) {}

  /** The binary digits in which the message decoded differs from the one sent, or −1 if none was decoded. */
  wrongBits(trial: u64): i32 {
    this.state = mixed(this.start + (trial + 1) * GOLDEN);
    this.addNoise();
    if (this.isSurelyRight()) return 0;
    // The remainder is uneven only where the count is no power of two, and then all points fail equally often.
    const sent = <Element>(mixed(this.state + GOLDEN) % <u64>this.labels.count);
    this.encoder.startFrom(this.received);
    this.encoder.writePoint(sent, this.received);
    const decoded = this.decoder.nearestElement(this.received, sent);
    if (decoded === UNDECODED) return -1;
    return <i32>popcnt(this.labels.messageOf(sent) ^ this.labels.messageOf(decoded));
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
