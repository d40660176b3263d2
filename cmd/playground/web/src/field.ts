import { byId } from "./dom";

/**
 * A text box for a value that it may not be able to hold exactly, as it cannot a carriage
 * return. The value stays as it was given for as long as the text does.
 */
export class Field<T> {
  readonly box: HTMLTextAreaElement;
  private given: { value: T; text: string } | undefined;

  constructor(
    id: string,
    private readonly format: (value: T) => string,
    private readonly parse: (text: string) => T,
  ) {
    this.box = byId(id, HTMLTextAreaElement);
  }

  get value(): T {
    return this.given?.text === this.box.value ? this.given.value : this.parse(this.box.value);
  }

  set value(value: T) {
    this.box.value = this.format(value);
    this.given = { value, text: this.box.value };
  }
}
