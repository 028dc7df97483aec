/** Every notice so far, shown or gone. */
export const noticeLog: Notice[] = [];

export class Notice {
  readonly containerEl: HTMLElement;
  readonly messageEl: HTMLElement;
  readonly noticeEl: HTMLElement;

  /** A duration of 0 stays until clicked. */
  constructor(message: string | DocumentFragment, duration = 5000) {
    const { body } = activeDocument;
    const stack =
      body.querySelector(":scope > .notice-container") ?? body.createDiv("notice-container");
    this.containerEl = stack.createDiv("notice");
    this.noticeEl = this.messageEl = this.containerEl.createDiv("notice-message");
    this.setMessage(message);
    this.containerEl.addEventListener("click", () => this.hide());
    if (duration) window.setTimeout(() => this.hide(), duration);
    noticeLog.push(this);
  }

  setMessage(message: string | DocumentFragment): this {
    this.messageEl.setText(message);
    return this;
  }

  hide(): void {
    this.containerEl.detach();
  }
}
