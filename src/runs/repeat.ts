/**
 * Does the work every `ms`, never twice at once. A failure, most often because the database is away, only
 * means that the next round tries again. Returns the way to stop, which waits for the round under way.
 */
export function repeat(
  work: () => Promise<unknown>,
  ms: number,
  onError: (error: unknown) => void = () => {},
) {
  let round: Promise<unknown> | undefined;
  const timer = setInterval(() => {
    round ??= work()
      .catch(onError)
      .finally(() => {
        round = undefined;
      });
  }, ms);
  return async () => {
    clearInterval(timer);
    await round;
  };
}
