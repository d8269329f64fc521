// Holds a data folder's embedded database, as a server does. Its arguments are the folder and a user to become.
import { openEmbedded } from '../../src/store/embedded/open.ts';

const [dataFolder, uid] = process.argv.slice(2);
if (uid) process.setuid?.(Number(uid));
const { url, close } = await openEmbedded({ dataFolder });
process.once('SIGTERM', close);
console.log(url);
