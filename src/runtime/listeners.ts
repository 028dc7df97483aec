/** Those who want to hear of a change. */
export class Listeners<News = void> {
  private readonly all = new Set<(news: News) => void>();

  /** Gives a way to stop. */
  add(listener: (news: News) => void): () => void {
    this.all.add(listener);
    return () => void this.all.delete(listener);
  }

  /** A listener that is added meanwhile hears only of later changes. */
  notify(news: News): void {
    for (const listener of [...this.all]) listener(news);
  }
}
