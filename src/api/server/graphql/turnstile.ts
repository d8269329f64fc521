const PER_TURN = 2;

/**
 * Lets a few subscribers through on each turn of the event loop, in order. If a thousand wrote at once,
 * every query, and every step of storing the run that they follow, would wait for them all.
 */
export class Turnstile {
  /** Rises with each turn. A subscriber may go on for as long as the turn that let it in lasts. */
  turn = 0;
  readonly #waiting: ((turn: number) => void)[] = [];
  #turning = false;

  enter(): Promise<number> {
    if (!this.#turning) setImmediate(() => this.#advance());
    this.#turning = true;
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  #advance(): void {
    this.turn++;
    const admitted = this.#waiting.splice(0, PER_TURN);
    this.#turning = admitted.length > 0;
    if (this.#turning) setImmediate(() => this.#advance());
    for (const admit of admitted) admit(this.turn);
  }
}
