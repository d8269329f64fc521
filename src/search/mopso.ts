import type { Objectives } from './front.ts';
import { Random } from './random.ts';
import { Repository, type Solution } from './repository.ts';

export interface Score extends Objectives {
  /** How far outside the constraints; 0 inside them. */
  violation: number;
}

export interface SearchSpace {
  lower: ArrayLike<number>;
  upper: ArrayLike<number>;
  /** May repair `position` in place, and may return the same object every time. */
  evaluate(position: Float64Array): Score;
}

export interface MopsoSettings {
  particles: number;
  generations: number;
  seed: number;
  /** The most solutions kept; 200 by default. */
  repositorySize?: number;
  /**
   * The chance that a move also draws one dimension afresh; 0 by default. The published mutation fades
   * early, and is soon too short to change a dimension that is rounded to whole numbers.
   */
  redrawRate?: number;
  /** Where the first particles start. The others start at random. */
  starts?: ArrayLike<number>[];
}

interface Particle {
  position: Float64Array;
  velocity: Float64Array;
  best: Float64Array;
  bestScore: Score;
}

export interface MopsoCheckpoint {
  generation: number;
  random: Int32Array;
  swarm: Particle[];
  members: Solution[];
}

const INERTIA = 0.4;
const MUTATION_RATE = 0.5;

/** Multi-objective particle swarm optimisation, after Coello, Pulido and Lechuga (2004). */
export class Mopso {
  /** How many steps have been taken. */
  generation: number;
  /** Holds only solutions inside the constraints. */
  readonly repository: Repository;
  private readonly space: SearchSpace;
  private readonly settings: MopsoSettings;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly random: Random;
  private readonly swarm: Particle[];

  constructor(space: SearchSpace, settings: MopsoSettings, resume?: MopsoCheckpoint) {
    this.space = space;
    this.settings = settings;
    this.lower = Float64Array.from(space.lower);
    this.upper = Float64Array.from(space.upper);
    this.generation = resume?.generation ?? 0;
    this.random = new Random(resume?.random ?? settings.seed);
    this.repository = new Repository(resume?.members);
    this.swarm = resume?.swarm.map(copyParticle) ?? [];
  }

  get evaluations(): number {
    return this.generation * this.settings.particles;
  }

  get done(): boolean {
    return this.generation >= this.settings.generations;
  }

  /** Evaluates every particle once: the first step places them, and the later ones move them. */
  step(): void {
    if (this.generation === 0) this.place();
    else this.advance();
    this.repository.trim(this.settings.repositorySize ?? 200);
    this.generation++;
  }

  checkpoint(): MopsoCheckpoint {
    return {
      generation: this.generation,
      random: this.random.state.slice(),
      swarm: this.swarm.map(copyParticle),
      members: [...this.repository.members],
    };
  }

  private place(): void {
    const { lower, upper, random } = this;
    for (let index = 0; index < this.settings.particles; index++) {
      const start = this.settings.starts?.[index];
      const position = start
        ? Float64Array.from(start)
        : lower.map((low, dimension) => low + random.next() * (upper[dimension] - low));
      const { first, second, violation } = this.visit(position);
      const velocity = new Float64Array(position.length);
      this.swarm.push({
        position,
        velocity,
        best: position.slice(),
        bestScore: { first, second, violation },
      });
    }
  }

  private advance(): void {
    const { random } = this;
    const { redrawRate = 0 } = this.settings;
    const drawLeader = this.leaders();
    const mutation = (1 - this.generation / this.settings.generations) ** (5 / MUTATION_RATE);
    for (const particle of this.swarm) {
      this.fly(particle, drawLeader(random).position);
      if (random.next() < mutation) this.mutate(particle.position, mutation);
      if (random.next() < redrawRate) this.mutate(particle.position, 1);
      const score = this.visit(particle.position);
      const { bestScore } = particle;
      if (beats(score, bestScore) || (!beats(bestScore, score) && random.next() < 0.5)) {
        particle.best.set(particle.position);
        bestScore.first = score.first;
        bestScore.second = score.second;
        bestScore.violation = score.violation;
      }
    }
  }

  /** Until some solution keeps the constraints, the swarm follows the one that comes nearest. */
  private leaders(): (random: Random) => { position: Float64Array } {
    if (this.repository.members.length > 0) return this.repository.leaders();
    const nearest = this.swarm.reduce((a, b) => (b.bestScore.violation < a.bestScore.violation ? b : a));
    const leader = { position: nearest.best.slice() };
    return () => leader;
  }

  private fly({ position, velocity, best }: Particle, leader: Float64Array): void {
    const { lower, upper, random } = this;
    const toBest = random.next();
    const toLeader = random.next();
    for (let dimension = 0; dimension < position.length; dimension++) {
      const from = position[dimension];
      const speed =
        INERTIA * velocity[dimension] +
        toBest * (best[dimension] - from) +
        toLeader * (leader[dimension] - from);
      const to = from + speed;
      const inside = to >= lower[dimension] && to <= upper[dimension];
      position[dimension] = inside ? to : to < lower[dimension] ? lower[dimension] : upper[dimension];
      velocity[dimension] = inside ? speed : -speed;
    }
  }

  /** Moves one dimension by up to `reach` of its range. */
  private mutate(position: Float64Array, reach: number): void {
    const { lower, upper, random } = this;
    const dimension = random.below(position.length);
    const radius = reach * (upper[dimension] - lower[dimension]);
    const low = Math.max(lower[dimension], position[dimension] - radius);
    const high = Math.min(upper[dimension], position[dimension] + radius);
    position[dimension] = low + random.next() * (high - low);
  }

  private visit(position: Float64Array): Score {
    const score = this.space.evaluate(position);
    const { first, second } = score;
    if (score.violation === 0 && !this.repository.covers(first, second)) {
      this.repository.add({ first, second, position: position.slice() });
    }
    return score;
  }
}

/** The smaller violation wins; between equals, dominance decides. */
function beats(a: Score, b: Score): boolean {
  if (a.violation !== b.violation) return a.violation < b.violation;
  return a.first <= b.first && a.second <= b.second && (a.first < b.first || a.second < b.second);
}

function copyParticle({ position, velocity, best, bestScore }: Particle): Particle {
  return {
    position: position.slice(),
    velocity: velocity.slice(),
    best: best.slice(),
    bestScore: { ...bestScore },
  };
}
