import { type ErrorCode, HeadwiseError } from '../../transit/errors.ts';

/** Loaded on first use, so that a thread starts with the code of its own lane alone. */
const LANES = { figures: () => import('./figures.ts'), files: () => import('./files.ts') };

export type Lane = keyof typeof LANES;
export type TasksOf<Of extends Lane> = Awaited<ReturnType<(typeof LANES)[Of]>>;

export interface Request {
  lane: Lane;
  name: string;
  args: unknown[];
}

/** An error loses its class and its code on the way between threads, so a refusal travels as a value. */
export interface Answer {
  value?: unknown;
  refusal?: { code: ErrorCode; message: string };
}

export default async function runTask({ lane, name, args }: Request): Promise<Answer> {
  const task = Reflect.get(await LANES[lane](), name);
  try {
    return { value: await Reflect.apply(task, undefined, args) };
  } catch (error) {
    if (error instanceof HeadwiseError) return { refusal: { code: error.code, message: error.message } };
    throw error;
  }
}
