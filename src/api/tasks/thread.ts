import { type ErrorCode, HeadwiseError } from '../../transit/errors.ts';
import * as figures from './figures.ts';
import * as files from './files.ts';

const TASKS = { ...figures, ...files };

export type TaskName = keyof typeof TASKS;
export type TaskOf<Name extends TaskName> = (typeof TASKS)[Name];

export interface Request {
  name: TaskName;
  args: unknown[];
}

/** An error loses its class and its code on the way between threads, so a refusal travels as a value. */
export interface Answer {
  value?: unknown;
  refusal?: { code: ErrorCode; message: string };
}

export default async function runTask({ name, args }: Request): Promise<Answer> {
  try {
    return { value: await Reflect.apply(TASKS[name], undefined, args) };
  } catch (error) {
    if (error instanceof HeadwiseError) return { refusal: { code: error.code, message: error.message } };
    throw error;
  }
}
