import type { StoredGeneration } from '../../store/runs/generations.ts';

/** How many points of its recent pages' fronts a followed run keeps in memory. */
const MOST_POINTS = 200_000;

type Page = StoredGeneration[];

const pointsIn = (page: Page) => page.reduce((sum, { front }) => sum + front.length + 4, 0);

/** A window on one run's generations, so that followers near each other share reads, and objects. */
export class Pages {
  readonly #read: (after: number) => Promise<Page>;
  readonly #reading = new Map<number, Promise<Page>>();
  readonly #recent: Page[] = [];
  #points = 0;

  constructor(read: (after: number) => Promise<Page>) {
    this.#read = read;
  }

  /** The next generation that is stored, which retention may have left later than `after + 1`. */
  async next(after: number): Promise<StoredGeneration | undefined> {
    const within = (page: Page): StoredGeneration | undefined => page[after + 1 - page[0].index];
    const kept = this.#recent.findLast(within);
    if (kept) return within(kept);
    const reading = this.#reading.get(after) ?? this.#load(after);
    this.#reading.set(after, reading);
    return (await reading).find(({ index }) => index > after);
  }

  async #load(after: number): Promise<Page> {
    const page = await this.#read(after).finally(() => this.#reading.delete(after));
    if (page.length === 0) return page;
    this.#recent.push(page);
    this.#points += pointsIn(page);
    while (this.#points > MOST_POINTS && this.#recent.length > 1)
      this.#points -= pointsIn(this.#recent.shift() ?? []);
    return page;
  }
}
