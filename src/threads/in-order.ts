/**
 * Starts up to `lanes` pieces of work at once, and yields their results in order. A result never waits for a silent
 * source, whose writer may be waiting for it. If the source fails, the work already started is yielded first.
 */
export async function* inOrder<Item, Result>(
  source: AsyncIterator<Item> | Iterator<Item>,
  lanes: number,
  work: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const started: Promise<Result>[] = [];
  const pull = async (): Promise<IteratorResult<Item>> => source.next();
  const ignore = (): undefined => undefined;
  try {
    for (let next = pull(); ; ) {
      const arrival = next.catch(() => ({ done: true, value: undefined }) as const);
      const waits = started.length < lanes ? [arrival] : [];
      const step = await Promise.race([...started.slice(0, 1).map((head) => head.then(ignore, ignore)), ...waits]);
      if (!step) {
        yield await (started.shift() as Promise<Result>);
      } else if (step.done) {
        for (const result of started) yield await result;
        await next;
        return;
      } else {
        const result = work(step.value);
        // Its failure is reported in its turn.
        result.catch(ignore);
        started.push(result);
        next = pull();
      }
    }
  } finally {
    // Not awaited: a source that is waiting for input closes only once that has come.
    Promise.resolve(source.return?.()).catch(ignore);
  }
}
