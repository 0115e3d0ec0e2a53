import { UserError } from "../../model/errors.ts";

/** The addresses and domains whose mail is wanted. With none named, everyone's is. */
export class Senders {
  readonly #named: string[];

  /** Each may be a list, as a mail program copies it: `Notices <a@example.com>; b@example.com`. */
  constructor(lists: readonly string[] = []) {
    this.#named = [...new Set(lists.flatMap(sendersIn))].sort();
  }

  get isEveryone(): boolean {
    return this.#named.length === 0;
  }

  admits(addresses: readonly string[]): boolean {
    const isNamed = (address: string) =>
      this.#named.some((named) => (named.startsWith("@") ? address.endsWith(named) : address === named));
    return this.isEveryone || addresses.some((address) => isNamed(address.toLowerCase()));
  }

  toString(): string {
    return this.#named.join(" ");
  }
}

function sendersIn(list: string): string[] {
  const items = list
    .replace(/"[^"]*"/g, "")
    .split(/[,;]/)
    .filter((item) => item.trim());
  return (items.length > 0 ? items : [list]).map((item) => {
    const sender = (/<([^<>]*)>/.exec(item)?.[1] ?? item).trim().toLowerCase().replace(/^\*@/, "@");
    if (!/^([^\s@*]*@)?[^\s@*.]+(\.[^\s@*.]+)+$/.test(sender))
      throw new UserError(`The sender "${item.trim()}" is neither an address nor a domain such as @example.com.`);
    return sender.includes("@") ? sender : `@${sender}`;
  });
}
