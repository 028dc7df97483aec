/** Joins any number of texts. It does so as it goes, since `+=` would keep every one of them alive. */
export class TextBuilder {
  length = 0;
  private joined = "";
  private readonly parts: string[] = [];

  add(text: string): void {
    this.length += text.length;
    if (this.parts.push(text) === 1_024) this.text();
  }

  text(): string {
    return (this.joined += this.parts.splice(0).join(""));
  }
}
