import { type FollowedImport, followImport } from '../../import-progress.ts';
import { builder } from '../builder.ts';
import { choice } from '../choice.ts';
import * as rules from '../rules.ts';

export const progressKey = {
  description: 'A new key of your choice, by which `importProgress` can follow this import.',
  validate: rules.name,
};

const ImportStage = choice('ImportStage', 'How far an import has come.', {
  WAITING: 'No file with this key has arrived yet.',
  READING: 'The file is being read and stored.',
  DONE: 'The mutation has succeeded.',
  FAILED: 'The mutation has failed, and says why.',
});

const ImportProgress = builder.objectRef<FollowedImport>('ImportProgress').implement({
  description: 'The state of an import or a preview.',
  fields: (t) => ({
    stage: t.expose('stage', { description: 'How far it has come.', type: ImportStage }),
    share: t.exposeFloat('share', { description: 'The share of the file that has been read, from 0 to 1.' }),
  }),
});

builder.subscriptionField('importProgress', (t) =>
  t.field({
    description: 'The present state of an import, then each change. Completes after DONE or FAILED.',
    type: ImportProgress,
    args: {
      key: t.arg.string({ description: "The import's `progressKey`.", required: true, validate: rules.name }),
    },
    subscribe: (_, { key }, context) => followImport(context, key),
    resolve: (progress) => progress,
  }),
);
