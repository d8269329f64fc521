import { parentPort, workerData } from 'node:worker_threads';
import { crewMember } from '../solvers/crew-member.ts';

const work = crewMember(workerData);
parentPort?.on('message', (job) => parentPort?.postMessage(work(job)));
