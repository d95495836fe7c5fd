// Back, Forward and Play. Each press counts, also while the picture of the one before is on its way.

import { byId, offer, part } from "./dom";
import type { Place } from "./protocol";

const PAUSE_MS = 700;

export class Stepper {
  private readonly input = byId("rank", HTMLInputElement);
  /** Its rank is the latest that was asked for. */
  private place: Place | undefined;
  /** The presses that came before any place was known: up for Forward, and down for Back. */
  private waiting = 0;
  private isPlaying = false;
  private timer: number | undefined;

  constructor(private readonly go: (rank: string) => void) {
    this.input.oninput = () => {
      this.forget();
      go(this.input.value);
    };
    part("play").onclick = () => {
      this.play(!this.isPlaying);
      // From the last word, it plays again from the first.
      if (this.isPlaying && this.place && this.place.rank === this.place.last) this.move(this.place.first);
      else if (this.isPlaying) this.press(1);
    };
  }

  showTyped(rank: string): void {
    if (this.input.value !== rank) this.input.value = rank;
  }

  /** The core or the view has changed, so its place is not known until it arrives. */
  forget(): void {
    [this.place, this.waiting] = [undefined, 0];
    this.play(false);
    this.offer();
  }

  /** The view now shows `place`, or nothing. */
  arrive(place?: Place): void {
    const waiting = this.waiting;
    [this.place, this.waiting, this.input.placeholder] = [place, 0, place?.rank ?? ""];
    this.offer(place === undefined);
    if (this.isPlaying) this.play(this.after(1) !== place?.rank);
    if (waiting && place) this.press(waiting);
    else if (this.isPlaying) this.timer = window.setTimeout(this.press.bind(this, 1), PAUSE_MS);
  }

  private play(isOn: boolean): void {
    clearTimeout(this.timer);
    this.isPlaying = isOn;
    part("play").textContent = isOn ? "Pause" : "Play";
  }

  /** The rank so many strides on, or the nearest that there is. */
  private after(strides: number): string | undefined {
    if (!this.place) return undefined;
    const [rank, first, last] = [BigInt(this.place.rank), BigInt(this.place.first), BigInt(this.place.last)];
    const [stride, wanted] = [BigInt(this.place.stride), rank + BigInt(strides * this.place.stride)];
    return String(wanted < first ? first : wanted > last ? last - ((last - rank) % stride) : wanted);
  }

  private press(strides: number): void {
    const rank = this.after(strides);
    if (rank === undefined) this.waiting += strides;
    else this.move(rank);
  }

  private move(rank: string): void {
    clearTimeout(this.timer);
    this.place &&= { ...this.place, rank };
    this.offer();
    this.go(rank);
  }

  private offer(isRefused = false): void {
    for (const [id, strides] of [["before", -1], ["after", 1]] as const) {
      const isStuck = isRefused || (this.place !== undefined && this.after(strides) === this.place.rank);
      offer(id, isStuck ? undefined : this.press.bind(this, strides));
    }
  }
}
